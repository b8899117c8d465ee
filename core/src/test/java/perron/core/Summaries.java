package perron.core;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import perron.core.analysis.figures.Summary;
import perron.core.engine.codec.CheckpointCodec;
import perron.core.railway.scenario.Railway;

/** Summaries as tests compare them. */
public final class Summaries {
    private Summaries() {}

    /** All that one says once its run is over. */
    public static List<Object> figures(Summary summary) {
        summary.finish();
        return List.of(
                summary.digest(),
                summary.events(),
                summary.span(),
                summary.punctuality().journeys(),
                summary.punctuality().arrivals(),
                summary.punctuality().results().toList(),
                summary.companies(),
                summary.travel().passengers(),
                summary.travel().goods(),
                summary.travel().worstServed(),
                summary.faults(),
                summary.findings());
    }

    /** A new summary that carries on from the saved state of another. */
    public static Summary restored(Summary summary, Railway railway) {
        List<Object> saved = new ArrayList<>();
        summary.keep(new ListCodec(saved, null));
        Summary restored = new Summary(railway, true);
        restored.keep(new ListCodec(saved, saved.iterator()));
        return restored;
    }

    /** Saves to a list, and restores from it in the same order. */
    private record ListCodec(List<Object> saved, @Nullable Iterator<Object> reading) implements CheckpointCodec {
        private static final Set<Class<?>> STORABLE = ConcurrentHashMap.newKeySet();

        @Override
        public boolean isRestoring() {
            return reading != null;
        }

        @Override
        public <T> List<@Nullable T> values(String name, Class<T> type, List<@Nullable T> values) {
            if (STORABLE.add(type)) {
                Storable.check(type);
            }
            if (reading != null) {
                return ((List<?>) reading.next()).stream().map(type::cast).toList();
            }
            saved.add(new ArrayList<>(values));
            return values;
        }

        @Override
        public void scopes(String name, int count, ObjIntConsumer<CheckpointCodec> keep) {
            IntStream.range(0, keep(name, count)).forEach(index -> keep.accept(this, index));
        }
    }
}
