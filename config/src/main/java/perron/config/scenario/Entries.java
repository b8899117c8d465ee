package perron.config.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import perron.config.document.DocumentWriter;

/** The keys of one mapping that is to be written, in order. What is absent or has its default is left out. */
final class Entries {
    private final Map<String, Object> entries = new LinkedHashMap<>();

    Entries put(String key, @Nullable Object value) {
        if (value != null) {
            entries.put(key, value);
        }
        return this;
    }

    Entries putAll(Map<String, Object> others) {
        entries.putAll(others);
        return this;
    }

    Entries unless(Object usual, String key, Object value) {
        return put(key, value.equals(usual) ? null : value);
    }

    <T> Entries rows(String key, List<T> items, Function<T, Object> form) {
        return put(key, items.isEmpty() ? null : new DocumentWriter.Rows<>(items, form));
    }

    Map<String, Object> map() {
        return entries;
    }
}
