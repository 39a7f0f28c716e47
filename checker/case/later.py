"""Groups of fields that are built only when a case has them.

The rule packs ask for more facts than all the models together, and most cases select no pack.
"""

from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any

from pydantic import GetJsonSchemaHandler
from pydantic_core import core_schema

from checker.case.fields import Part


class _Fields(Mapping[str, Any]):
    def __init__(self, module: str, name: str) -> None:
        self.module, self.name = module, name

    def group(self) -> Any:
        return getattr(import_module(f"checker.case.{self.module}"), self.name)

    def __getitem__(self, key: str) -> Any:
        return self.group().model_fields[key]

    def __iter__(self) -> Iterator[str]:
        yield from self.group().model_fields

    def __len__(self) -> int:
        return len(self.group().model_fields)


def later(module: str, name: str) -> Any:
    """An annotation that stands in for the group `name` of `checker.case.<module>`. Values are of the real class."""
    fields = _Fields(module, name)

    class StandIn(Part):
        @classmethod
        def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> core_schema.CoreSchema:
            return core_schema.no_info_plain_validator_function(lambda value: fields.group().model_validate(value))

        @classmethod
        def __get_pydantic_json_schema__(cls, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
            fields.group().model_rebuild()
            return handler(fields.group().__pydantic_core_schema__)

    type.__setattr__(StandIn, "model_fields", fields)
    return StandIn
