package perron.config.railtoolkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.movement.TrackProfile;

/**
 * One path of a railtoolkit running-path file. It is run towards higher positions.
 *
 * @param rows by ascending position; each holds up to the next, and the last only marks the end
 */
public record RunningPathFile(String file, String name, List<Row> rows, List<Point> points) {
    /** @param line where the file has it */
    public record Row(int line, long mm, double kmh, double permille) {}

    /** @param behindHead where on the train it is measured, as a share of its length */
    public record Point(String name, long mm, double behindHead) {}

    private static final String SECTIONS = "characteristic_sections";
    private static final String POINTS = "points_of_interest";
    private static final List<String> MEASURES = List.of("front", "middle", "rear");
    private static final int MAX_POSITION_M = 20_000_000;
    private static final int MAX_ROWS = 50_000;

    /**
     * @param id the path's; null for the first
     * @throws BadInputException with what is wrong in the file
     */
    public static RunningPathFile read(Path path, @Nullable String id, Consumer<InputProblem> warnings) {
        RailtoolkitDocument file = new RailtoolkitDocument(path, "running-path", List.of("paths", "path"), warnings);
        Fields fields = file.choose("paths", "path", List.of(SECTIONS, POINTS), id);
        String name = fields.or("name", Value::word, fields.or("id", Value::word, "path"));
        RunningPathFile read =
                new RunningPathFile(file.name(), name, rows(file, fields), points(file, fields.get(POINTS)));
        file.throwIfWrong();
        return read;
    }

    public long startMm() {
        return rows.get(0).mm;
    }

    public long endMm() {
        return rows.get(rows.size() - 1).mm;
    }

    /** By the path's own positions, with each limit holding until the tail has left it. */
    public TrackProfile profile(int trainM) {
        TrackProfile profile = new TrackProfile();
        for (int i = 1; i < rows.size(); i++) {
            Row row = rows.get(i - 1);
            profile.limit(row.mm, rows.get(i).mm + trainM * 1000L, row.kmh).gradient(row.mm, row.permille);
        }
        return profile;
    }

    /** A problem with the row that holds at a position. */
    public InputProblem problemAt(long mm, String cause, String mend) {
        int line = rows.stream().filter(row -> row.mm <= mm).reduce(rows.get(0), (earlier, later) -> later).line;
        return new InputProblem(file, line, SECTIONS, cause, mend);
    }

    private record Listed(Value row, long mm, Value speed, Value resistance) {}

    private static List<Row> rows(RailtoolkitDocument file, Fields path) {
        List<Value> items = path.need(SECTIONS).each(Function.identity());
        if (path.has(SECTIONS) && (items.size() < 2 || items.size() > MAX_ROWS)) {
            throw file.fail(
                    path.line(SECTIONS),
                    SECTIONS,
                    "has " + items.size() + " rows",
                    "give from 2, the start and the end, to " + MAX_ROWS);
        }
        List<Listed> listed = new ArrayList<>();
        for (Value item : items) {
            List<Value> cells = file.cells(item, List.of("position", "speed", "resistance"));
            if (!cells.isEmpty()) {
                listed.add(new Listed(item, mm(item, cells.get(0)), cells.get(1), cells.get(2)));
            }
        }
        file.throwIfWrong();
        List<Listed> sorted =
                listed.stream().sorted(Comparator.comparingLong(Listed::mm)).toList();
        if (!sorted.equals(listed)) {
            file.warn(
                    path,
                    SECTIONS,
                    "the positions do not ascend, so the rows are sorted, and the train runs from the lowest",
                    "");
        }
        if (sorted.get(0).mm == sorted.get(sorted.size() - 1).mm) {
            throw file.fail(path.line(SECTIONS), SECTIONS, "the path has no length", "give its end in a last row");
        }
        return carriedOn(sorted);
    }

    /** A row that leaves out its speed or its resistance keeps that of the one before. */
    private static List<Row> carriedOn(List<Listed> sorted) {
        List<Row> rows = new ArrayList<>();
        double kmh = 0;
        double permille = 0;
        for (int i = 0; i < sorted.size(); i++) {
            Listed row = sorted.get(i);
            boolean last = i == sorted.size() - 1;
            if (i == 0 && !row.speed.isPresent()) {
                row.row.report("the first row has no speed", "add it");
            }
            kmh = row.speed.isPresent() ? row.speed.decimal(last ? 0 : 1, 1000) : kmh;
            permille = row.resistance.isPresent() ? row.resistance.decimal(-1000, 1000) : permille;
            // Of two rows at one position the later holds, since the earlier has no length.
            if (last || sorted.get(i + 1).mm > row.mm) {
                rows.add(new Row(row.row.line(), row.mm, kmh, permille));
            }
        }
        return rows;
    }

    private static List<Point> points(RailtoolkitDocument file, Value list) {
        List<Point> points = new ArrayList<>();
        for (Value item : list.each(Function.identity())) {
            List<Value> cells = file.cells(item, List.of("position", item.has("label") ? "label" : "id", "measure"));
            if (!cells.isEmpty()) {
                int measure =
                        cells.get(2).isPresent() ? MEASURES.indexOf(cells.get(2).choice(MEASURES)) : 0;
                points.add(new Point(cells.get(1).word(), mm(item, cells.get(0)), measure / 2.0));
            }
        }
        points.sort(Comparator.comparingLong(Point::mm));
        return points;
    }

    private static long mm(Value row, Value position) {
        if (!position.isPresent()) {
            row.report("a row has no position", "give it in metres");
            return 0;
        }
        return Math.round(1000 * position.decimal(-MAX_POSITION_M, MAX_POSITION_M));
    }
}
