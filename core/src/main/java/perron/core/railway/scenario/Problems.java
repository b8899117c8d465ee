package perron.core.railway.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import perron.core.railway.text.Words;

/** Gathers the problems of one scenario, with the wording that the axioms share. */
final class Problems {
    private final List<Problem> found = new ArrayList<>();
    private final Map<String, String> suggestions = new HashMap<>();
    private int errors;

    /** One record of the scenario, with the name that messages give it. */
    final class Subject {
        private final Object record;
        private final Supplier<String> name;

        private Subject(Object record, Supplier<String> name) {
            this.record = record;
            this.name = name;
        }

        void error(String field, String predicate, String mend) {
            errors++;
            warn(Problem.Kind.ERROR, field, predicate, mend);
        }

        void warn(Problem.Kind kind, String field, String predicate, String mend) {
            found.add(new Problem(kind, record, field, name.get() + " " + predicate, mend));
        }

        void range(String field, double value, double min, double max) {
            if (!(value >= min && value <= max)) {
                error(field, "has " + plain(value), "give a value from " + plain(min) + " to " + plain(max));
            }
        }

        /** Whether a list is within its limit; an error if it is not. */
        boolean atMost(String field, List<?> items, String plural, int max) {
            if (items.size() > max) {
                error(field, "has " + Words.number(items.size()) + " " + plural, "the most is " + Words.number(max));
            }
            return items.size() <= max;
        }

        /** Whether the id is among the known ones of its sort; an error with a suggestion if it is not. */
        <I> boolean refers(String field, String sort, I id, Set<? extends I> known) {
            if (known.contains(id)) {
                return true;
            }
            unknown(
                    field,
                    sort,
                    id,
                    suggestions.computeIfAbsent(
                            sort + " " + id,
                            key -> SpellingSuggestion.of(
                                    id.toString(),
                                    known.stream().map(Object::toString).toList())));
            return false;
        }

        void unknown(String field, String sort, Object id, String mend) {
            error(field, "names \"" + id + "\", but there is no such " + sort, mend);
        }
    }

    Subject of(Object record, String name) {
        return of(record, () -> name);
    }

    /** Builds the name lazily, for records that are too numerous to name in advance. */
    Subject of(Object record, Supplier<String> name) {
        return new Subject(record, name);
    }

    int errors() {
        return errors;
    }

    List<Problem> all() {
        return found;
    }

    private static String plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
