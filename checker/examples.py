"""The example cases that come with the package."""

from pathlib import Path

from checker.resources import data_folder


def example_names() -> list[str]:
    return sorted(path.stem for path in data_folder("fixtures").glob("*.yaml"))


def example_path(name: str) -> Path:
    return data_folder("fixtures") / f"{name}.yaml"
