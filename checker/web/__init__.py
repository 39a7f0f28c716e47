"""The workbench: the library behind a form in the browser. It keeps no case and holds no model logic."""
