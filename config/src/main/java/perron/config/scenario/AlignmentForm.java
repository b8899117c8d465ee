package perron.config.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Coordinates;

/** Reads and writes a line's speeds, gradients, shape and OpenStreetMap ways. */
final class AlignmentForm {
    private static final Pattern OSM_ID = Pattern.compile("-?[0-9]{1,18}");

    private AlignmentForm() {}

    static Alignment read(Fields line) {
        Alignment alignment = new Alignment(
                pairs(
                        line.get("speeds"),
                        "[from_m, kmh]",
                        (from, kmh) -> new Alignment.Speed(from.metres(), kmh.decimal())),
                pairs(
                        line.get("gradients"),
                        "[from_m, permille]",
                        (from, permille) -> new Alignment.Gradient(from.metres(), permille.decimal())),
                pairs(line.get("shape"), "[lat, lon]", (lat, lon) -> new Coordinates(lat.decimal(), lon.decimal())),
                line.get("osm_ways").each(AlignmentForm::osmId));
        return alignment.equals(Alignment.PLAIN) ? Alignment.PLAIN : alignment;
    }

    static Entries write(Entries line, Alignment alignment) {
        return line.unless(
                        List.of(), "speeds", written(alignment.speeds(), speed -> List.of(speed.fromM(), speed.kmh())))
                .unless(
                        List.of(),
                        "gradients",
                        written(alignment.gradients(), gradient -> List.of(gradient.fromM(), gradient.permille())))
                .unless(List.of(), "osm_ways", alignment.osmWays())
                .unless(List.of(), "shape", written(alignment.shape(), point -> List.of(point.lat(), point.lon())));
    }

    private static <T> List<Object> written(List<T> items, Function<T, Object> pair) {
        return items.stream().map(pair).toList();
    }

    /** Only the first item that is no pair is reported, since a long list is usually wrong throughout. */
    static <T> List<T> pairs(Value list, String form, BiFunction<Value, Value, T> reader) {
        List<T> read = new ArrayList<>();
        for (Value item : list.each(Function.identity())) {
            List<Value> pair = item.each(Function.identity());
            if (pair.size() != 2) {
                item.report("must be a list of pairs", "write it as [" + form + ", " + form + "]");
                return List.of();
            }
            read.add(reader.apply(pair.get(0), pair.get(1)));
        }
        return read;
    }

    private static long osmId(Value value) {
        String id = value.word();
        if (OSM_ID.matcher(id).matches()) {
            return Long.parseLong(id);
        }
        if (!value.isMapping() && !value.isSequence()) {
            value.report("\"" + id + "\" is not the id of an OpenStreetMap way", "write its digits alone");
        }
        return 0;
    }
}
