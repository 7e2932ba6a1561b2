import os
import platform
import sys

from . import classroom, dated, ends, engine, page, reading, story, studies, totals

BENCHMARKS = {
    "engine": engine.run,
    "start": page.start,
    "edit": page.edit,
    "first-edits": page.first_edits,
    "ends": ends.run,
    "story": story.run,
    "large": page.large,
    "reading": reading.run,
    "classroom": classroom.run,
    "studies": studies.run,
    "numbering": studies.numbering,
    "pooling": totals.speed,
    "totals": totals.coverage,
    "dated": dated.speed,
    "production": dated.coverage,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(BENCHMARKS)
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}.")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    for name in names:
        print(f"\n{name}")
        BENCHMARKS[name]()
