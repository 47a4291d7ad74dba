seeds: 7
batch_size: 4
generations: 5
problems:
  sch:
  steps: {problem: ../variants/mine.py:steps, weights: [1, 2]}
indicators: [hypervolume]
variants:
  GDE3: {algorithm: gde3, population_size: 8}
  Mine: {algorithm: ../variants/mine.py:mine}
