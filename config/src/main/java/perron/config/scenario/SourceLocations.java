package perron.config.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.config.text.InputProblem;
import perron.core.railway.scenario.Problem;

/** Where in their files the records of a scenario or a fleet were read, so that a broken axiom can be shown at its line. */
public final class SourceLocations {
    private final String file;
    private final IdentityHashMap<Object, Fields> mappings = new IdentityHashMap<>();
    private final IdentityHashMap<Object, InputProblem> lines = new IdentityHashMap<>();

    private final Set<Object> unreadableRecords = Collections.newSetFromMap(new IdentityHashMap<>());

    public SourceLocations(String file) {
        this.file = file;
    }

    public <T> T note(Fields fields, T record) {
        mappings.put(record, fields);
        return record;
    }

    public <T> T note(String inFile, int line, T record) {
        lines.put(record, new InputProblem(inFile, line, "", "", ""));
        return record;
    }

    <T> T note(Value value, T record) {
        return note(file, value.line(), record);
    }

    /** Notes a record whose form has been reported as wrong, so that the axioms' errors in it are only echoes. */
    void noteUnreadable(Object record) {
        unreadableRecords.add(record);
    }

    /** Gives a repeat the location of its pattern. */
    <T> T copy(T pattern, T repeat) {
        Fields fields = mappings.get(pattern);
        return fields == null ? repeat : note(fields, repeat);
    }

    InputProblem locate(Problem problem) {
        Fields fields = mappings.get(problem.subject());
        InputProblem place = lines.getOrDefault(problem.subject(), InputProblem.inFile(file, "", ""));
        int line = fields == null ? place.line() : fields.line(problem.field());
        return new InputProblem(place.file(), line, problem.field(), problem.cause(), problem.mend());
    }

    /** Of a pattern's repeats, only the first to have a problem with a field is reported. */
    List<Problem> withoutRepeats(List<Problem> problems) {
        Map<List<Object>, Set<Object>> reported = new HashMap<>();
        List<Problem> kept = new ArrayList<>();
        for (Problem problem : problems) {
            Fields pattern = mappings.get(problem.subject());
            if (pattern == null
                    || reported.computeIfAbsent(
                                    List.of(pattern, problem.field(), problem.kind()),
                                    key -> identitySet(problem.subject()))
                            .contains(problem.subject())) {
                kept.add(problem);
            }
        }
        return kept;
    }

    /**
     * All errors in the order of their lines, except for axioms that fail only on the fallback for an unreadable value.
     */
    public List<InputProblem> errors(List<InputProblem> unreadable, List<Problem> broken) {
        Set<List<Object>> unread =
                unreadable.stream().map(SourceLocations::place).collect(Collectors.toSet());
        Set<InputProblem> errors = new LinkedHashSet<>(unreadable);
        withoutRepeats(broken).stream()
                .filter(problem -> !unreadableRecords.contains(problem.subject()))
                .map(this::locate)
                .filter(error -> !unread.contains(place(error)))
                .forEach(errors::add);
        return errors.stream().sorted(InputProblem.order(file)).toList();
    }

    private static Set<Object> identitySet(Object only) {
        Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>(1));
        set.add(only);
        return set;
    }

    private static List<Object> place(InputProblem problem) {
        return List.of(problem.file(), problem.line(), problem.field());
    }
}
