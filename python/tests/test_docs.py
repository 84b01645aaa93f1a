import doctest
import json
import re
import tempfile
import unittest
from pathlib import Path

import designant

from .support import ENVIRONMENT, ROOT, need, python

BLOCK = re.compile(r"^```python\n(.*?)^```\n(?:\n```output\n(.*?)^```)?", re.S | re.M)


class Docs(unittest.TestCase):
    def test_the_guide(self):
        for name in ("scipy", "sympy", "dask.array"):
            need(name)
        blocks = BLOCK.findall((ROOT / "docs/guide/python.md").read_text(encoding="utf8"))
        self.assertGreaterEqual(len(blocks), 4)
        printed = python("-c", "\n".join(code for code, _ in blocks))
        self.assertEqual(printed, "".join(output for _, output in blocks))

    def test_the_docstrings(self):
        need("numpy")
        designant.close()
        for module in (designant, designant.methods, designant.session, designant.iteration):
            failed, attempted = doctest.testmod(module)
            self.assertEqual((failed, attempted > 0), (0, True))

    def test_the_example_notebook(self):
        for name in ("nbconvert", "ipykernel", "numpy"):
            need(name)
        notebook = json.loads((ROOT / "examples/jupyter/tour.ipynb").read_bytes())
        notebook["cells"].append({**notebook["cells"][1], "source": "%%designant --reset\n1 + 1\na"})
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "tour.ipynb")
            path.write_text(json.dumps(notebook))
            flags = ["--execute", "--allow-errors", "--to", "notebook", "--stdout"]
            env = {**ENVIRONMENT, "IPYTHONDIR": folder, "JUPYTER_RUNTIME_DIR": folder}
            cells = json.loads(python("-m", "nbconvert", *flags, path, env=env))["cells"]
        *outputs, error = [output for cell in cells for output in cell.get("outputs", [])]
        self.assertNotIn("error", [output["output_type"] for output in outputs])
        shown = [
            {kind: "".join(text) for kind, text in output["data"].items()}
            for output in outputs
            if "data" in output
        ]
        product, proof, refutation, picture, approximant, fixed_point, two = shown
        self.assertIn(r"\cdot", product["text/latex"])
        self.assertIn("proved", proof["text/latex"])
        self.assertIn("refuted", refutation["text/latex"])
        self.assertRegex(refutation["text/html"], r"^<pre><b>refuted</b>\n  algebra Cl")
        self.assertIn("<svg", picture["image/svg+xml"])
        self.assertIn(r"\frac{1}{6} z^{2}", approximant["text/latex"])
        self.assertIn("converged", fixed_point["text/latex"])
        self.assertEqual(two["text/plain"], "2")
        [message] = error["traceback"]
        self.assertRegex(message, "^InputError: line 2: ")
