"""frontmark export"""

from pathlib import Path

from frontmark._errors import FrontmarkError, match_name
from frontmark.cli.studies import named_studies
from frontmark.interop.fronts import write_fronts
from frontmark.studies.store import final_fronts, stored_runs
from frontmark.studies.study import ImportedFronts


def export(
    study: str, variant: str, problem: str, out: Path, format: str | None, generation: int | None, quick: bool
) -> None:
    (found,) = named_studies([study], quick)
    variant = match_name(variant, [v.label for v in found.variants], "variant")
    cells = {cell.problem.label: cell for cell in found.cells if cell.variant.label == variant}
    cell = cells[match_name(problem, cells, f"problem of {variant}")]
    if generation is None:
        fronts = list(final_fronts(found, cell))
    elif isinstance(cell.source, ImportedFronts):
        raise FrontmarkError(f"{variant} has only final fronts; leave out --generation")
    else:
        fronts = [record.front(generation) for record in stored_runs(found, cell)]
    write_fronts(fronts, out, format)
    print(f"Wrote {len(fronts)} fronts to {out}")
