package perron.config.railtoolkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import perron.config.document.Document;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.scenario.SpellingSuggestion;

/** What railtoolkit's two kinds of file share. Their schemas allow any further key, so one only gets a warning. */
final class RailtoolkitDocument {
    private static final List<String> VERSIONS = List.of("2022.04", "2022.05", "2024.07");

    /** Keys that have no bearing on how a train runs. */
    private static final List<String> DESCRIPTIVE =
            List.of("id", "name", "description", "uuid", "picture", "power_type", "train_type", "model_fidelity");

    private static final int MAX_KEYS = 200;
    private static final int MAX_ERRORS = 20;

    private final Document document;
    private final Consumer<InputProblem> warnings;
    private final Set<String> warned = new HashSet<>();
    private final Fields root;

    /**
     * @param kind the schema's name, such as {@code rolling-stock}
     * @param lists the top-level keys, of which such a file has at least one
     */
    RailtoolkitDocument(Path file, String kind, List<String> lists, Consumer<InputProblem> warnings) {
        this.document = Document.read(file, warnings);
        this.warnings = warnings;
        if (lists.stream().noneMatch(document.root()::has)) {
            throw new BadInputException(
                    document.name(),
                    document.root().isPresent() ? "is not a railtoolkit " + kind + " file" : "is empty",
                    "such a file has the key " + lists.get(0));
        }
        List<String> keys = new ArrayList<>(lists);
        keys.addAll(List.of("schema", "schema_version"));
        this.root = fields(document.root(), "a " + kind + " file", keys);
        String version = root.or("schema_version", Value::word, VERSIONS.get(0));
        if (!VERSIONS.contains(version)) {
            warn(root, "schema_version", version + " is not known, and is read as 2022.05 or 2024.07", "");
        }
    }

    String name() {
        return document.name();
    }

    /** A top-level list, which the first schema named in the singular. */
    Value list(String plural) {
        return root.get(root.has(plural) ? plural : plural.substring(0, plural.length() - 1));
    }

    Fields fields(Value value, String what, List<String> used) {
        List<String> allowed = new ArrayList<>(used);
        allowed.addAll(DESCRIPTIVE);
        if (value.keys().size() > MAX_KEYS) {
            throw fail(value.line(), "", what + " has more than " + MAX_KEYS + " keys", "");
        }
        List<String> unknown =
                value.keys().stream().filter(key -> !allowed.contains(key)).toList();
        allowed.addAll(unknown);
        Fields fields = value.fields(what, allowed);
        for (String key : unknown) {
            boolean near = !SpellingSuggestion.nearest(key, used).isEmpty();
            warn(fields, key, "is not used", near ? SpellingSuggestion.of(key, used) : "");
        }
        return fields;
    }

    /**
     * The item of a list that has an id, or else its first.
     *
     * @param sort what the items are, such as "train"
     */
    Fields choose(String plural, String sort, List<String> used, @Nullable String id) {
        Value list = list(plural);
        List<Value> items = list.each(Function.identity());
        if (items.isEmpty()) {
            throw fail(root.line(plural), plural, "there is no " + sort, "add one");
        }
        List<String> ids = new ArrayList<>();
        for (Value item : items) {
            Fields fields = fields(item, "a " + sort, used);
            ids.add(fields.or("id", Value::word, ""));
            if (id == null && items.size() > 1) {
                warn(
                        root,
                        plural,
                        "there are " + items.size() + ", and the first is taken",
                        "choose another by its id");
            }
            if (id == null || id.equals(ids.get(ids.size() - 1))) {
                throwIfWrong();
                return fields;
            }
        }
        throw fail(
                root.line(plural),
                plural,
                "there is no " + sort + " \"" + id + "\"",
                SpellingSuggestion.of(String.valueOf(id), ids));
    }

    /** Warns once for each key and cause. */
    void warn(Fields fields, String key, String cause, String mend) {
        if (warned.add(key + cause)) {
            warnings.accept(new InputProblem(document.name(), fields.line(key), key, cause, mend));
        }
    }

    /** A table of figures is usually wrong throughout, so only the first errors are given. */
    void throwIfWrong() {
        if (!document.problems().isEmpty()) {
            throw new BadInputException(errors());
        }
    }

    BadInputException fail(int line, String key, String cause, String mend) {
        document.report(new InputProblem(document.name(), line, key, cause, mend));
        return new BadInputException(errors());
    }

    private List<InputProblem> errors() {
        List<InputProblem> all = document.problems();
        List<InputProblem> told = new ArrayList<>(all.stream()
                .sorted(InputProblem.order(name()))
                .limit(MAX_ERRORS)
                .toList());
        if (all.size() > MAX_ERRORS) {
            told.add(InputProblem.inFile(name(), all.size() - MAX_ERRORS + " more errors", ""));
        }
        return told;
    }

    /** The cells of a row, which is a list in schema 2022.05 and a mapping in 2024.07. A mapping may lack some. */
    List<Value> cells(Value row, List<String> columns) {
        if (row.isMapping()) {
            List<String> used = new ArrayList<>(columns);
            used.add("groups");
            Fields fields = fields(row, "a row", used);
            return columns.stream().map(fields::get).toList();
        }
        List<Value> cells = row.each(Function.identity());
        if (cells.size() != columns.size()) {
            row.report("a row has " + cells.size() + " of its " + columns.size() + " values", "write it as " + columns);
            return List.of();
        }
        return cells;
    }
}
