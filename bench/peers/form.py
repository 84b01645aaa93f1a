"""The scalar part of a product of generic vectors, by FORM's trace in any dimension."""
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from timing import report, serve


def scalar_part(count: str) -> list[str]:
    """Its value where p_i · p_j = (i j)² + i + j."""
    if not shutil.which("form"):
        raise SystemExit("no program form")
    n = int(count)
    repeats = 10 if n <= 12 else 2
    vectors = ",".join(f"p{i}" for i in range(1, n + 1))
    pairs = [(i, j) for i in range(1, n + 1) for j in range(i + 1, n + 1)]
    lines = [
        *["#-", "Off stats;", f"V {vectors};", "UnitTrace 1;", ".global", "#reset timer"],
        *[f"#do r=1,{repeats}", f"L F=g_(1,{vectors});", "tracen,1;", ".sort", "#enddo"],
        "#message ms `TIMER_'",
        *[f"id p{i}.p{j}={(i * j) ** 2 + i + j};" for i, j in pairs],
        *["Print;", ".end", ""],
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "trace.frm").write_text("\n".join(lines))
        text = subprocess.check_output(["form", "-q", "trace.frm"], cwd=folder, text=True)
    report("CPU", int(re.findall(r"ms (\d+)", text)[0]) / 1000 / repeats)
    return re.findall(r"F=(.*?);", re.sub(r"[\s\\]", "", text))


serve(scalar_part)
