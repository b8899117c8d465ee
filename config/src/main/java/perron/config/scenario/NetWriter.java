package perron.config.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import perron.config.document.DocumentWriter;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Crossover;
import perron.core.railway.net.Junction;
import perron.core.railway.net.JunctionWay;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.ThroatWay;
import perron.core.railway.net.Way;
import perron.core.railway.scenario.Scenario;

/** Writes the stations, junctions and lines as {@link NetReader} reads them. */
final class NetWriter {
    private final SignallingForm signalling;
    private final ThroatOrder order;

    private NetWriter(SignallingForm signalling, ThroatOrder order) {
        this.order = order;
        this.signalling = signalling;
    }

    static Map<String, Object> written(Scenario scenario) {
        SignallingForm signalling = SignallingForm.of(scenario);
        NetWriter writer = new NetWriter(signalling, new ThroatOrder(scenario.lines()));
        return new Entries()
                .unless(
                        Map.of(),
                        "signalling",
                        SignallingForm.NO_DEFAULTS
                                .write(new Entries(), signalling.usual())
                                .map())
                .put("stations", new DocumentWriter.Rows<>(scenario.stations(), writer::station))
                .rows("junctions", scenario.junctions(), writer::junction)
                .rows("lines", scenario.lines(), writer::line)
                .map();
    }

    private Object station(Station station) {
        Entries entries =
                new Entries().put("id", station.id()).unless(station.id().value(), "name", station.name());
        place(entries.unless(List.of(), "aliases", station.aliases()), station.coordinates())
                .unless(0, "length_m", station.lengthM())
                .unless(false, "depot", station.depot())
                .put("shunt_s", station.shuntS());
        signalling.writeTimes(entries, station.signalling());
        return tracks(tracks(entries, "platforms", station.platforms()), "sidings", station.sidings())
                .rows("throat", station.throat(), way -> throatWay(order.turned(station, way)))
                .map();
    }

    private static Entries tracks(Entries station, String key, List<Platform> tracks) {
        if (tracks.stream()
                .allMatch(track -> track.lengthM() == null && track.lines().isEmpty())) {
            return station.unless(
                    List.of(), key, tracks.stream().map(Platform::id).toList());
        }
        return station.rows(
                key,
                tracks,
                track -> new Entries()
                        .put("id", track.id())
                        .put("length_m", track.lengthM())
                        .unless(List.of(), "lines", track.lines())
                        .map());
    }

    private static Object throatWay(ThroatWay way) {
        Switches switches = way.switches();
        return new Entries()
                .put("line", way.line())
                .put("platform", way.platform())
                .put("sections", switches.sections())
                .put("speed_kmh", switches.speedKmh())
                .unless(switches.sections().size() * Switches.DEFAULT_SECTION_M, "length_m", switches.lengthM())
                .unless(List.of(), "overlap", way.overlap())
                .map();
    }

    private Object junction(Junction junction) {
        Entries entries = place(new Entries().put("id", junction.id()), junction.coordinates())
                .put("length_m", junction.lengthM());
        signalling.writeTimes(entries, junction.signalling());
        Optional<Crossover> crossover = Crossover.of(junction);
        if (crossover.isPresent()) {
            return entries.put(
                            "crossover",
                            List.of(
                                    pair(crossover.get().a()),
                                    pair(crossover.get().b())))
                    .put("turnout_kmh", crossover.get().turnoutKmh())
                    .map();
        }
        return entries.rows(
                        "states",
                        junction.states(),
                        state -> state.stream().map(NetWriter::pair).toList())
                .rows("ways", junction.ways(), NetWriter::junctionWay)
                .map();
    }

    private static List<LineId> pair(Way way) {
        return List.of(way.from(), way.to());
    }

    private static Object junctionWay(JunctionWay way) {
        return new Entries()
                .put("from", way.way().from())
                .put("to", way.way().to())
                .put("sections", way.switches().sections())
                .put("speed_kmh", way.switches().speedKmh())
                .map();
    }

    private static Entries place(Entries entries, @Nullable Coordinates at) {
        return at == null ? entries : entries.put("lat", at.lat()).put("lon", at.lon());
    }

    private Object line(Line line) {
        Entries entries = new Entries()
                .put("id", line.id())
                .put("from", line.from())
                .put("to", line.to())
                .put("length_m", line.lengthM())
                .put("speed_kmh", line.speedKmh());
        if (line.unsignalled()) {
            entries.put("signals", NetReader.NO_SIGNALS);
        } else if (line.signals().isEmpty()) {
            entries.unless(1, "blocks", line.blocks());
        } else {
            entries.put("signals", line.signals());
        }
        Double wrongLineKmh = line.wrongLineKmh();
        if (wrongLineKmh != null) {
            entries.put("direction", NetReader.NORMALLY_FORWARD)
                    .unless(line.speedKmh(), "wrong_line_kmh", wrongLineKmh);
        } else if (line.oneWay()) {
            entries.put("direction", "forward");
        }
        entries.unless(false, "inferred", line.inferred()).put("network", line.network());
        return AlignmentForm.write(signalling.write(entries, line.signalling()), line.alignment())
                .map();
    }
}
