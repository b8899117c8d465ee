package perron.config.document;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import perron.config.text.InputProblem;
import perron.config.text.Spelling;
import perron.config.text.SpellingException;
import perron.config.text.TimeSpelling;
import perron.core.railway.scenario.SpellingSuggestion;
import perron.core.railway.time.Time;

/**
 * A node under its key, to be read as some type. What is not of that type is reported to the document and read as a
 * fallback value, so that one reading finds every problem.
 */
public final class Value {
    private final Document document;
    private final String key;
    private final DocumentNode node;

    Value(Document document, String key, DocumentNode node) {
        this.document = document;
        this.key = key;
        this.node = node;
    }

    public int line() {
        return node.line();
    }

    public boolean isPresent() {
        return !(node instanceof DocumentNode.Scalar scalar) || scalar.text() != null;
    }

    public boolean isMapping() {
        return node instanceof DocumentNode.Mapping;
    }

    public boolean isSequence() {
        return node instanceof DocumentNode.Sequence;
    }

    /** Whether it is a mapping with this key. */
    public boolean has(String other) {
        return node instanceof DocumentNode.Mapping mapping && mapping.keys().contains(other);
    }

    /** The keys of a mapping, as they were typed; none for anything else. */
    public List<String> keys() {
        return node instanceof DocumentNode.Mapping mapping ? mapping.keys() : List.of();
    }

    /** The text as it was typed. */
    public String text() {
        if (node instanceof DocumentNode.Scalar scalar && scalar.text() != null) {
            return scalar.text();
        }
        mismatch("one value");
        return "";
    }

    /** The text without the spaces at its ends. */
    public String word() {
        return Spelling.trim(text());
    }

    public int whole() {
        return whole(1);
    }

    /** A length, which is known by the unit in its key, may have a fraction and is rounded. */
    public int whole(int fallback) {
        return parsed(text -> key.endsWith("_m") ? metres(text) : Spelling.whole(text, false), fallback);
    }

    /** A length under a key that does not name its unit. A fraction is rounded. */
    public int metres() {
        return parsed(this::metres, 1);
    }

    public double decimal() {
        return parsed(text -> Spelling.decimal(text, false), 1.0);
    }

    /** A number outside these limits is reported, and read as the nearest within. */
    public int whole(int least, int most) {
        return (int) within(whole(least), least, most);
    }

    /** As {@link #whole(int, int)}. */
    public double decimal(double least, double most) {
        return within(decimal(), least, most);
    }

    public boolean truth() {
        return parsed(Spelling::truth, false);
    }

    public Time time(Time fallback) {
        return parsed(TimeSpelling::time, fallback);
    }

    public LocalDate date() {
        return parsed(TimeSpelling::date, LocalDate.EPOCH);
    }

    /** One of the choices, whatever its case, and with spaces or underscores for its hyphens; else empty. */
    public String choice(List<String> choices) {
        String typed = word();
        Optional<String> meant = choices.stream()
                .filter(choice -> Spelling.key(choice).equals(Spelling.key(typed)))
                .findFirst();
        if (meant.isEmpty() && node instanceof DocumentNode.Scalar && isPresent()) {
            boolean near = !SpellingSuggestion.nearest(typed, choices).isEmpty();
            report(
                    "\"" + typed + "\" is not known",
                    near ? SpellingSuggestion.of(typed, choices) : "use one of " + String.join(", ", choices));
        }
        return meant.orElse("");
    }

    /** The items of a list. One value stands for a list of one, and nothing for an empty list. */
    public <T> List<T> each(Function<Value, T> reader) {
        List<DocumentNode> items = node instanceof DocumentNode.Sequence sequence
                ? sequence.items()
                : isPresent() ? List.of(node) : List.of();
        List<T> read = new ArrayList<>(items.size());
        for (DocumentNode item : items) {
            read.add(reader.apply(new Value(document, key, item)));
        }
        return read;
    }

    /** The items of a list of mappings; any other item is reported and left out. */
    public List<Fields> mappings(String what, List<String> keys) {
        List<Fields> mappings = new ArrayList<>();
        for (Value item : each(Function.identity())) {
            Fields fields = item.fields(what, keys);
            if (item.isMapping()) {
                mappings.add(fields);
            }
        }
        return mappings;
    }

    /**
     * @param what its name in messages, such as "a line"
     * @param keys all that it may have
     */
    public Fields fields(String what, List<String> keys) {
        if (node instanceof DocumentNode.Mapping mapping) {
            return new Fields(document, mapping, what, keys);
        }
        mismatch(what + " with keys such as " + String.join(", ", keys.subList(0, Math.min(3, keys.size()))));
        return new Fields(document, new DocumentNode.Mapping(line(), List.of(), List.of()), what, keys);
    }

    /** The file that it names, counted from the folder of another. */
    public Optional<Path> fileBeside(Path other) {
        return beside(other, Files::isRegularFile);
    }

    /** As {@link #fileBeside}, but it may also be a folder, as a feed may. */
    public Optional<Path> pathBeside(Path other) {
        return beside(other, path -> !word().isEmpty() && Files.exists(path));
    }

    private Optional<Path> beside(Path other, Predicate<Path> exists) {
        if (isMapping() || isSequence()) {
            mismatch("a path");
            return Optional.empty();
        }
        try {
            Path file = other.resolveSibling(word().replace('\\', '/'));
            if (exists.test(file)) {
                return Optional.of(file);
            }
            report("there is no file " + file, "its path counts from the folder of " + other.getFileName());
        } catch (InvalidPathException e) {
            report("is not a path: " + e.getReason(), "");
        }
        return Optional.empty();
    }

    public void report(String cause, String mend) {
        document.report(new InputProblem(document.name(), line(), key, cause, mend));
    }

    private int metres(String text) {
        double exact = Spelling.isGrouped(text) ? 0 : Spelling.decimal(text, false);
        boolean fraction = exact != Math.rint(exact);
        int metres = Spelling.whole(fraction ? Long.toString(Math.round(exact)) : text, false);
        if (fraction) {
            document.rounded(line(), key, text, metres);
        }
        return metres;
    }

    private double within(double number, double least, double most) {
        if (number < least || number > most) {
            report(word() + " is out of range", Spelling.range(least, most));
        }
        return Math.max(least, Math.min(most, number));
    }

    private void mismatch(String wanted) {
        if (node != Fields.MISSING) {
            String found = isSequence() ? "a list" : isMapping() ? "a mapping" : isPresent() ? "one value" : "nothing";
            report("has " + found + " where " + wanted + " should be", "");
        }
    }

    private <T> T parsed(Function<String, T> spelling, T fallback) {
        String text = word();
        try {
            return node instanceof DocumentNode.Scalar && isPresent() ? spelling.apply(text) : fallback;
        } catch (SpellingException e) {
            document.report(e.at(document.name(), line(), key));
            return fallback;
        }
    }
}
