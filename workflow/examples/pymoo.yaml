# Copy this file to workflow/studies/ to run it. It needs pymoo, which ./run installs.
title: pymoo's algorithms beside GDE3
seeds: 7
evaluations: 5000
problems:
  dtlz2:
  srn:
  wfg4: {problem: pymoo.problems.many.wfg.WFG4, n_var: 12, n_obj: 3}
variants:
  GDE3-MNN: {algorithm: gde3-mnn, CR: 0.3}
  NSGA-III: {algorithm: pymoo.algorithms.moo.nsga3.NSGA3}
  MOEA/D: {algorithm: pymoo.algorithms.moo.moead.MOEAD, n_neighbors: 15}
  SMS-EMOA: {algorithm: pymoo.algorithms.moo.sms.SMSEMOA}
seconds_per_run: 20
