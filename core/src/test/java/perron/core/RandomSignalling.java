package perron.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.JunctionWay;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.ThroatWay;
import perron.core.railway.net.Way;
import perron.core.railway.scenario.Scenario;

/**
 * Gives a sketch throats, crossovers, junctions with sections, double track that is worked both ways, unequal blocks,
 * lines with no signal, overlaps, and set-up and release times. Every journey keeps its route.
 */
final class RandomSignalling {
    private final Random random;
    private final RailNet net;
    private final boolean bothWays;

    private RandomSignalling(Scenario scenario, Random random) {
        this.random = random;
        this.net = new RailNet(scenario.stations(), scenario.junctions(), scenario.lines());
        this.bothWays = random.nextInt(3) > 0;
    }

    static Sketch onto(Sketch sketch, Random random) {
        RandomSignalling signalling = new RandomSignalling(sketch.scenario(), random);
        return sketch.lines(signalling::line).stations(signalling::station).junctions(signalling::junction);
    }

    private Line line(Line plain) {
        Line line = bothWays && isOfPair(plain) ? plain.withWrongLineKmh(40) : plain;
        boolean endsAtJunctions =
                line.to() instanceof JunctionId && (line.oneWay() || line.from() instanceof JunctionId);
        if (endsAtJunctions && random.nextInt(3) == 0) {
            line = Sketch.withoutSignals(line);
        } else if (random.nextBoolean()) {
            line = line.withSignals(random.ints(random.nextInt(4), 1, plain.lengthM() / 10)
                    .map(tens -> 10 * tens)
                    .distinct()
                    .sorted()
                    .boxed()
                    .toList());
        }
        Signalling times = times();
        return line.with(new Signalling(times.setupS(), times.releaseS(), oneOf(0, 0, 50, 200)));
    }

    private Station station(Station plain) {
        List<ThroatWay> ways = new ArrayList<>();
        List<Line> lines = net.linesAt(plain.id());
        // One side of the station may have a crossover, by which each of its lines reaches every track.
        NodeId crossoverSide = lines.get(random.nextInt(lines.size())).otherEnd(plain.id());
        boolean hasThroat = random.nextInt(3) > 0;
        for (Line line : hasThroat ? lines : List.<Line>of()) {
            boolean crossover = bothWays && line.otherEnd(plain.id()).equals(crossoverSide);
            if (crossover || random.nextInt(3) > 0) {
                plain.tracks().stream()
                        .filter(track -> crossover || plain.connects(track, line.id()))
                        .forEach(track -> ways.add(new ThroatWay(
                                line.id(),
                                track.id(),
                                switches(oneOf(0, 30, 90, 280)),
                                random.nextInt(4) == 0 ? sections() : List.of())));
            }
        }
        List<Platform> platforms = plain.platforms().stream()
                .map(platform -> reaching(platform, ways))
                .toList();
        return new Station(plain.id(), plain.name(), null, 0, platforms, plain.sidings(), plain.depot(), List.of())
                .with(ways, times());
    }

    /** A platform that names its lines must name those of its crossover too. */
    private static Platform reaching(Platform platform, List<ThroatWay> ways) {
        Stream<LineId> more = ways.stream()
                .filter(way -> way.platform().equals(platform.id()))
                .map(ThroatWay::line);
        return platform.lines().isEmpty()
                ? platform
                : new Platform(
                        platform.id(),
                        platform.lengthM(),
                        Stream.concat(platform.lines().stream(), more)
                                .distinct()
                                .toList());
    }

    private Junction junction(Junction plain) {
        if (random.nextInt(3) == 0) {
            return new Junction(plain.id(), null, plain.lengthM(), plain.states(), List.of(), times());
        }
        List<JunctionWay> ways = new ArrayList<>();
        List<Line> lines = net.linesAt(plain.id());
        for (int i = 0; i < lines.size(); i++) {
            for (Line to : lines.subList(0, i)) {
                if (!lines.get(i).otherEnd(plain.id()).equals(to.otherEnd(plain.id()))) {
                    ways.add(new JunctionWay(new Way(lines.get(i).id(), to.id()), switches(plain.lengthM())));
                }
            }
        }
        return new Junction(plain.id(), null, plain.lengthM(), List.of(), ways, times());
    }

    private boolean isOfPair(Line line) {
        return line.oneWay()
                && net.linesAt(line.to()).stream()
                        .anyMatch(back ->
                                back.from().equals(line.to()) && back.to().equals(line.from()));
    }

    private Switches switches(int lengthM) {
        return new Switches(sections(), lengthM, random.nextBoolean() ? null : Double.valueOf(oneOf(25, 40)));
    }

    private List<String> sections() {
        return random.ints(1 + random.nextInt(3), 0, 5)
                .distinct()
                .mapToObj(number -> "s" + number)
                .toList();
    }

    private Signalling times() {
        return random.nextBoolean() ? Signalling.INSTANT : new Signalling(oneOf(3, 10, 25), oneOf(0, 6), 0);
    }

    private int oneOf(int... values) {
        return values[random.nextInt(values.length)];
    }
}
