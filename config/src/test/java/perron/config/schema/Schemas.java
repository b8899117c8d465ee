package perron.config.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The published schemas, as a validator that is not ours reads them. */
public final class Schemas {
    private static final String BASE = "schemas:/";
    private static final ObjectMapper YAML = YAMLMapper.builder()
            .enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
            .build();
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_7,
            builder -> builder.schemas(iri -> iri.startsWith(BASE) ? text(file(iri.substring(BASE.length()))) : null));

    /**
     * A mapping that a schema describes.
     *
     * @param path where a file has it, as a JSON pointer in which every list has one item
     * @param alone makes the least file that has a given value there
     */
    record Mapping(String path, JsonNode schema, UnaryOperator<JsonNode> alone) {}

    private Schemas() {}

    /** What the schema of that name finds wrong with a YAML or JSON file. */
    public static List<String> errors(String name, Path file) {
        return errors(SchemaLocation.of(BASE + name + ".schema.json"), tree(file));
    }

    static List<String> errorsAsSchema(String name) {
        return errors(SchemaLocation.of(SpecificationVersion.DRAFT_7.getDialectId()), root(name));
    }

    static List<Mapping> mappings(String name) {
        List<Mapping> found = new ArrayList<>();
        walk(root(name), new Mapping("", root(name), value -> value), found);
        return found;
    }

    static JsonNode tree(Path file) {
        try {
            return YAML.readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> errors(SchemaLocation schema, JsonNode value) {
        return REGISTRY.getSchema(schema).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    private static void walk(JsonNode root, Mapping at, List<Mapping> found) {
        JsonNode schema = at.schema;
        if (schema.has("$ref")) {
            String[] ref = schema.get("$ref").asText().split("#", -1);
            JsonNode other = ref[0].isEmpty() ? root : tree(file(ref[0]));
            walk(other, new Mapping(at.path, other.at(ref[1]), at.alone), found);
        }
        for (String combination : List.of("allOf", "anyOf", "oneOf")) {
            schema.path(combination).forEach(part -> walk(root, new Mapping(at.path, part, at.alone), found));
        }
        if (schema.has("items")) {
            walk(root, new Mapping(at.path + "/0", schema.get("items"), item -> at.alone.apply(list(item))), found);
        }
        if (schema.has("type") && schema.has("properties")) {
            found.add(at);
            for (var property : schema.get("properties").properties()) {
                UnaryOperator<JsonNode> alone = value ->
                        at.alone.apply(JsonNodeFactory.instance.objectNode().set(property.getKey(), value));
                walk(root, new Mapping(at.path + "/" + property.getKey(), property.getValue(), alone), found);
            }
        }
    }

    private static ArrayNode list(JsonNode item) {
        return JsonNodeFactory.instance.arrayNode().add(item);
    }

    private static JsonNode root(String name) {
        return tree(file(name + ".schema.json"));
    }

    private static Path file(String name) {
        return Path.of("schemas", name);
    }
}
