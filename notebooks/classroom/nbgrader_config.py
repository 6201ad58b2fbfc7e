# Has `crease assign` make the stubs: nbgrader's own does not compile in a Java method that returns a value.
import pathlib, subprocess, tempfile
import nbformat
from jupyter_client.kernelspec import get_kernel_spec
from nbgrader.converters import GenerateAssignment
from nbgrader.preprocessors import ClearSolutions

class CreaseStubs(ClearSolutions):
    def preprocess(self, nb, resources):
        answers = [i for i, cell in enumerate(nb.cells) if cell.metadata.get("nbgrader", {}).get("solution")]
        if not answers or nb.metadata.get("kernelspec", {}).get("name") != "crease":
            return super().preprocess(nb, resources)
        argv = get_kernel_spec("crease").argv
        with tempfile.TemporaryDirectory() as folder:
            sheet, out = pathlib.Path(folder, "sheet.ipynb"), pathlib.Path(folder, "out")
            nbformat.write(nb, sheet)
            made = subprocess.run([argv[0], "-jar", argv[argv.index("-cp") + 1], "assign", sheet, "-o", out],
                                  capture_output=True, encoding="utf-8")
            if made.returncode:
                raise RuntimeError(made.stderr)
            copy = nbformat.read(out / sheet.name, 4)
        for i, cell in enumerate(nb.cells):
            if i in answers:
                cell.source = copy.cells[i].source
            if "attachments" in cell:
                cell.attachments = copy.cells[i].attachments
        return nb, resources

c = get_config()
c.CourseDirectory.course_id = "optimization"
c.GenerateAssignment.preprocessors = [
    CreaseStubs if step is ClearSolutions else step for step in GenerateAssignment.class_traits()["preprocessors"].default()]
c.ExecutePreprocessor.timeout = 300
