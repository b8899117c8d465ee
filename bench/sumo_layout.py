"""Lays a scenario that `perron import` wrote out for Eclipse SUMO, and reads how punctual SUMO's trains were.

SUMO gets an easy job, so that it keeps time and never locks. Each pair of successive stops has a one-way track of its
own, with a signal every 2 km or less and a platform at its end. Each journey is a vehicle, and there are no passengers.
"""
import json
import math
import xml.etree.ElementTree as xml
from pathlib import Path
from typing import Iterator, NamedTuple

from measuring import measure

MAX_BLOCK_M = 2000
PLATFORM_M = 200
# Lines are this much faster than Perron's, so that SUMO's trains keep time whatever their dynamics.
SPEED_MARGIN = 1.2
DWELL_S = 10


class Hop(NamedTuple):
    start: str
    end: str


class Track(NamedTuple):
    length_m: float
    speed_kmh: float


def seconds(time: str) -> int:
    hours, minutes, rest = map(int, time.split(":"))
    return 3600 * hours + 60 * minutes + rest


def stops(journey: dict) -> list[dict]:
    return [call for call in journey["calls"] if "pass" not in call]


def top_speed_kmh(line: dict) -> float:
    return max([line["speed_kmh"], *(kmh for _, kmh in line.get("speeds", []))])


def tracks(scenario: dict, journey: dict) -> Iterator[tuple[Hop, Track]]:
    lines, route, at = scenario["lines"], journey["route"], 0
    for before, call in zip(stops(journey), stops(journey)[1:]):
        end = route.index(call["station"], at + 1)
        run = [lines[place] for place in route[at:end] if place in lines]
        between_m = sum(scenario["junctions"].get(place, PLATFORM_M) for place in route[at + 2 : end : 2])
        length_m = sum(line["length_m"] for line in run) + between_m
        yield Hop(before["station"], call["station"]), Track(length_m, max(map(top_speed_kmh, run)))
        at = end


def add(parent: xml.Element, tag: str, **attributes: object) -> xml.Element:
    return xml.SubElement(parent, tag, {key.rstrip("_"): str(value) for key, value in attributes.items()})


class Layout:
    """Numbers stand for ids, since SUMO does not allow every character in one."""

    def __init__(self) -> None:
        self.nodes, self.edges, self.connections = map(xml.Element, ("nodes", "edges", "connections"))
        self.stations: dict[str, int] = {}
        self.laid: dict[Hop, list[str]] = {}
        self.joined: set[tuple[str, str]] = set()

    def node(self, kind: str = "rail_signal") -> int:
        number = len(self.nodes)
        # Every edge is given its length, so a node's position only has to be its own.
        add(self.nodes, "node", id=number, x=100 * number, y=100 * (number * number % 997), type=kind)
        return number

    def station(self, name: str) -> int:
        if name not in self.stations:
            self.stations[name] = self.node()
        return self.stations[name]

    def edge(self, start: int, end: int, length_m: float, speed_kmh: float) -> str:
        name = f"e{len(self.edges)}"
        add(self.edges, "edge", id=name, from_=start, to=end, length=length_m, speed=SPEED_MARGIN * speed_kmh / 3.6, allow="rail")
        return name

    def track(self, hop: Hop, track: Track) -> list[str]:
        """The blocks, and then the platform."""
        if hop not in self.laid:
            blocks = math.ceil(track.length_m / MAX_BLOCK_M)
            nodes = [self.station(hop.start), *(self.node() for _ in range(blocks)), self.station(hop.end)]
            lengths = [track.length_m / blocks] * blocks + [PLATFORM_M]
            self.laid[hop] = [self.edge(a, b, metres, track.speed_kmh) for a, b, metres in zip(nodes, nodes[1:], lengths)]
        return self.laid[hop]

    def first_platform(self, hop: Hop) -> str:
        entry = Hop("", f"{hop.start} {hop.end}")
        if entry not in self.laid:
            self.laid[entry] = [self.edge(self.node("dead_end"), self.station(hop.start), PLATFORM_M, 100)]
        return self.laid[entry][0]

    def join(self, edges: list[str]) -> None:
        for pair in zip(edges, edges[1:]):
            if pair not in self.joined:
                self.joined.add(pair)
                add(self.connections, "connection", from_=pair[0], to=pair[1], fromLane=0, toLane=0)


def lay_out(scenario_file: Path, folder: Path) -> list[object]:
    """Writes SUMO's files into the folder, and gives the command that simulates the day."""
    scenario = json.loads(scenario_file.read_text(encoding="utf-8"))
    scenario["lines"] = {line["id"]: line for line in scenario["lines"]}
    scenario["junctions"] = {junction["id"]: junction["length_m"] for junction in scenario.get("junctions", [])}
    journeys = [journey for train in scenario["trains"] for journey in train["journeys"]]
    journeys.sort(key=lambda journey: seconds(journey["calls"][0]["departure"]))
    layout, routes = Layout(), xml.Element("routes")
    add(routes, "vType", id="train", vClass="rail", length=150, accel=1.2, decel=1.2, maxSpeed=100, sigma=0, speedDev=0)
    for number, journey in enumerate(journeys):
        hops = list(tracks(scenario, journey))
        laid = [layout.track(hop, track) for hop, track in hops]
        edges = [layout.first_platform(hops[0][0]), *(edge for track in laid for edge in track)]
        layout.join(edges)
        first, *later = stops(journey)
        vehicle = add(routes, "vehicle", id=number, type="train", depart=seconds(first["departure"]), departPos="last")
        add(vehicle, "route", edges=" ".join(edges))
        for call, track in zip(later, laid):
            arrival = seconds(call.get("arrival") or call["departure"])
            until = seconds(call.get("departure") or call["arrival"])
            add(vehicle, "stop", lane=f"{track[-1]}_0", endPos=PLATFORM_M - 1, duration=DWELL_S, arrival=arrival, until=until)
    folder.mkdir()
    for element in layout.nodes, layout.edges, layout.connections, routes:
        xml.ElementTree(element).write(folder / f"{element.tag}.xml")
    quiet = ["--xml-validation", "never", "--no-warnings"]
    measure(
        ["netconvert", *quiet, "--no-internal-links", "-n", folder / "nodes.xml", "-e", folder / "edges.xml"]
        + ["-x", folder / "connections.xml", "-o", folder / "net.xml"]
    )
    files = ["-n", folder / "net.xml", "-r", folder / "routes.xml", "--stop-output", folder / "stops.xml"]
    return ["sumo", *quiet, "--no-step-log", "--time-to-teleport", -1, "--begin", routes[1].get("depart"), *files]


def punctuality(folder: Path) -> float:
    """The share of the planned arrivals that SUMO's last run made within a minute."""
    planned = sum(1 for _ in xml.parse(folder / "routes.xml").iter("stop"))
    made = xml.parse(folder / "stops.xml").iter("stopinfo")
    return sum(float(stop.get("arrivalDelay", "inf")) <= 60 for stop in made) / planned
