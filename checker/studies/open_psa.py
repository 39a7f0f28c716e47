"""A tube's event trees in the Open-PSA Model Exchange Format, for checking them with another engine.

It holds the branches from the kind of vehicle to the hazard (RWSQRA 1.1, tak 05 to 10), then jam, closure,
ventilation and blocked exit (11 to 16). There is a tree per kind of incident and period. A sequence is a
scenario with the state of the tunnel; its probability is conditional on the incident.
"""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.case.tube import PERIODS
from checker.errors import InputError
from checker.models.inputs import Number, model_constants
from checker.models.qra import circumstances
from checker.models.qra.tree import End, Fork, event_trees
from checker.studies.study import Start

# An engine needs the events of every path to come in one order.
_EVENTS = (
    *("vehicle", "load", "flammable_load", "release", "release_size", "ignition", "direct_ignition", "warm_bleve"),
    *("jet_upstream", "fire", "jam", "operator_acts", "operator_ventilates", "detection_ventilates", "exit_blocked"),
)


def open_psa(start: Start, tube: int) -> bytes:
    """In the highest category reached."""
    if reason := start.assessment.risk[start.reached.name][tube].reason:
        raise InputError(reason)
    v, c = start.tubes[tube].values, model_constants(start.facts, start.rules, "qra")
    root = Element("opsa-mef")
    for incident, tree in event_trees(v, c, start.reached.goods).items():
        for period, jam in zip(PERIODS, circumstances.jam_probabilities(v), strict=True):
            name = f"{incident}-{period}"
            SubElement(root, "define-initiating-event", {"name": f"{name}-incident", "event-tree": name})
            root.append(_Writer(start, tube, name, jam).tree(tree))
    indent(root, " ")
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True))


class _Writer:
    def __init__(self, start: Start, tube: int, name: str, jam: Number) -> None:
        self.name, self.jam, self.hazards = name, jam, start.rules.table("hazards")
        self.v, self.c = start.tubes[tube].values, model_constants(start.facts, start.rules, "qra")
        self.sequences: dict[str, None] = {}
        self.events: set[str] = set()

    def tree(self, top: Fork) -> Element:
        state = Element("initial-state")
        self._node(state, top)
        tree = Element("define-event-tree", name=self.name)
        tree.extend(Element("define-functional-event", name=event) for event in sorted(self.events, key=_EVENTS.index))
        tree.extend(Element("define-sequence", name=sequence) for sequence in self.sequences)
        tree.append(state)
        return tree

    def _node(self, parent: Element, node: Fork | End) -> None:
        if isinstance(node, End):
            self._states(parent, node)
            return
        for path, child in self._fork(parent, node.event, node.branches):
            self._node(path, child)

    def _fork(
        self, parent: Element, event: str, branches: dict[str, tuple[Number, Number]]
    ) -> list[tuple[Element, Number]]:
        """Writes the branches that can happen, and gives each one's element with what follows it."""
        self.events.add(event)
        fork, paths = SubElement(parent, "fork", {"functional-event": event}), []
        for state, (probability, follows) in branches.items():
            if probability > 0:
                path = SubElement(fork, "path", state=state)
                SubElement(SubElement(path, "collect-expression"), "float", value=repr(float(probability)))
                paths.append((path, follows))
        return paths

    def _either(self, parent: Element, event: str, probability: Number) -> list[tuple[Element, bool]]:
        return self._fork(parent, event, {"yes": (probability, True), "no": (1 - probability, False)})

    def _states(self, parent: Element, end: End) -> None:
        if end.hazard is None:
            self._sequence(parent, end.scenario)
            return
        fire = self.hazards[end.hazard].get("ignited") != "no"
        by_operator, automatic = circumstances.ventilation_starts(self.v, self.c, fire=fire)
        for jam_path, jam in self._either(parent, "jam", self.jam):
            for acts_path, acts in self._either(jam_path, "operator_acts", self.c["qra.response.operator_acts"]):
                for by_hand_path, by_hand in self._either(acts_path, "operator_ventilates", by_operator * acts):
                    for air_path, by_itself in self._either(
                        by_hand_path, "detection_ventilates", automatic * (not by_hand)
                    ):
                        blocking = circumstances.blocked_probability(self.v, self.c)
                        for path, blocked in self._either(air_path, "exit_blocked", blocking):
                            states = {
                                "jam": jam,
                                "late": not acts,
                                "ventilated": by_hand or by_itself,
                                "blocked": blocked,
                            }
                            self._sequence(path, end.scenario, *(word for word, holds in states.items() if holds))

    def _sequence(self, parent: Element, *words: str) -> None:
        name = "-".join((self.name, *words))
        self.sequences[name] = None
        SubElement(parent, "sequence", name=name)
