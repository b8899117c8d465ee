package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;

/** The platforms of a station that serve one way of going through it or turning in it, and so reach the same lines. */
final class PlatformGroup {
    /** One platform, and when trains are planned to hold it. */
    static final class Berth {
        /** The feed's {@code platform_code}; null if Perron has added the platform. */
        final @Nullable String code;

        String id = "";
        private final NavigableMap<Integer, Integer> stays = new TreeMap<>();

        Berth(@Nullable String code) {
            this.code = code;
        }

        /** How long a visit would wait for the platform, or make a later one wait. */
        int waitS(NodeVisit visit, int marginS) {
            Map.Entry<Integer, Integer> before = stays.floorEntry(visit.from());
            Integer next = stays.higherKey(visit.from());
            return Math.max(
                    0,
                    Math.max(
                            before == null ? 0 : before.getValue() + marginS - visit.from(),
                            next == null ? 0 : visit.until() + marginS - next));
        }

        void hold(NodeVisit visit) {
            stays.merge(visit.from(), visit.until(), Math::max);
        }

        void clear() {
            stays.clear();
        }
    }

    final Set<Section> ins = new LinkedHashSet<>();
    final Set<Section> outs = new LinkedHashSet<>();
    final List<Berth> berths = new ArrayList<>();

    /** Tracks that run through keep their number, so that no station is the neck of a four-track line. */
    int throughTracks() {
        return Math.min(widest(ins), widest(outs));
    }

    List<LineId> lines(LineBuilder lines) {
        return Stream.concat(ins.stream(), outs.stream())
                .flatMap(section -> lines.ids(section).stream())
                .distinct()
                .toList();
    }

    private static int widest(Set<Section> sections) {
        return sections.stream()
                .mapToInt(section -> section.tracks.size())
                .max()
                .orElse(1);
    }
}
