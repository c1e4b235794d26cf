"""The example notebook, in a real kernel."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient


def test_it_goes_from_raw_text_to_a_sketch_keywords_and_a_plot(native, tmp_path):
    updates = []

    class Watching(NotebookClient):
        def process_message(self, message, *rest):
            if message["msg_type"] == "update_display_data":
                updates.append(message["content"]["data"]["text/html"])
            return super().process_message(message, *rest)

    notebook = nbformat.read(Path(__file__).parents[2] / "docs/example.ipynb", as_version=4)
    Watching(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]

    def shown(call):
        return next(cell for cell in cells if call in cell.source).outputs[-1].data

    assert any('<progress max="100" value="100">' in update for update in updates) and updates[-1] == ""
    assert "OBJ-OF" in shown(".sketch(")["text/html"] and ">escribir<" in shown(".sketch(")["text/html"]
    assert ">oveja<" in shown(".keywords(")["text/html"] and "oficina" not in shown(".keywords(")["text/html"]
    assert "image/png" in shown(".plot(") and "<svg" in shown(".parse(")["text/html"]
    assert not [output for cell in cells for output in cell.outputs if output.get("name") == "stderr"]
