package perron.config.document;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.config.text.TextFile;

/** A YAML or JSON file, and the problems that its reader has found in it so far. */
public final class Document {
    private static final long MOST_BYTES = 1L << 30;

    private final String name;
    private final Node root;
    private final Set<InputProblem> problems = new LinkedHashSet<>();

    private Document(String name, Node root) {
        this.name = name;
        this.root = root;
    }

    public static Document read(Path file, Consumer<InputProblem> warnings) {
        if (file.toFile().length() > MOST_BYTES) {
            throw new BadInputException(file.toString(), "is larger than 1 GiB", "");
        }
        return read(TextFile.open(file, warnings));
    }

    /** Reads and closes the text. Its name's ending tells its language, or else its first character does. */
    public static Document read(TextFile text) {
        try (text) {
            String name = text.name().toLowerCase(Locale.ROOT);
            boolean yaml = name.endsWith(".yaml") || name.endsWith(".yml");
            boolean json = name.endsWith(".json")
                    || (!yaml && text.peek().stripLeading().matches("(?s)\\{\\s*\".*"));
            return new Document(text.name(), json ? JsonParsing.parse(text) : YamlParsing.parse(text));
        }
    }

    /** The document, with no name and no lines, that holds these maps, lists and scalars. */
    public static Document of(Map<String, Object> keys) {
        return new Document("", new Tree("").of(keys, 0));
    }

    public String name() {
        return name;
    }

    public Value root() {
        return new Value(this, "", root);
    }

    /** Each once, though an alias may have led the reader past it many times. */
    public List<InputProblem> problems() {
        return List.copyOf(problems);
    }

    public void report(InputProblem problem) {
        problems.add(problem);
    }
}
