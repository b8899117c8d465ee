package perron.core.maintenance.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.maintenance.Change;
import perron.core.maintenance.Visit;
import perron.core.maintenance.roster.Roster;

/**
 * Finds a plan quickly: pairs the assemblies off, books what the workshops have room for, and pairs the rest off again.
 * One that was within its limits may find its bays taken; it is then crowded out, and urgent in its turn.
 */
final class Dive {
    record Result(List<Option> options, List<Unit> unserved, long work) {
        /** Those that are crowded out, or have no plan at all. */
        List<Unit> losers() {
            return Stream.concat(
                            unserved.stream(),
                            options.stream().filter(Option::isForCrowding).map(Option::unit))
                    .toList();
        }

        long cost() {
            return options.stream().mapToLong(Option::cost).sum();
        }
    }

    private final Diary diary;

    private final Set<Change> clashing = new HashSet<>();
    private final List<Option> booked = new ArrayList<>();

    private Dive(Roster roster) {
        this.diary = new Diary(roster.fleet(), roster.repairs());
    }

    /** @param order in which options get the bays */
    static Result of(
            Roster roster, List<Unit> units, Options options, Predicate<Option> allowed, Comparator<Option> order) {
        return new Dive(roster).run(units, options, allowed, order);
    }

    private Result run(List<Unit> units, Options options, Predicate<Option> allowed, Comparator<Option> order) {
        Set<Unit> open = new LinkedHashSet<>(units);
        long work = 0;
        while (true) {
            Pairing pairing = Pairing.of(
                    List.copyOf(open),
                    (unit, keeps) -> keeps ? List.of() : options.of(unit),
                    allowed.and(option -> !clashing.contains(option.change())),
                    diary);
            work += pairing.work();
            List<Option> idle = new ArrayList<>();
            boolean settled = true;
            for (Option option : pairing.options().stream().sorted(order).toList()) {
                if (option.change() == null && option.visits().isEmpty()) {
                    // It takes no bay, and may yet be wanted as a partner.
                    idle.add(option);
                } else if (book(option)) {
                    open.removeAll(List.of(option.unit(), option.partner()));
                } else {
                    settled = false;
                }
            }
            if (settled) {
                booked.addAll(idle);
                return new Result(booked, pairing.unserved(), work);
            }
        }
    }

    /** False if the option has become dearer, or impossible, since it was chosen. */
    private boolean book(Option chosen) {
        Option option = chosen.within(diary);
        if (option == null || option.cost() > chosen.cost()) {
            return false;
        }
        Change change = option.change();
        if (change != null && option.courses().size() == 2) {
            option = together(option, change);
        }
        if (option == null) {
            clashing.add(change);
            return false;
        }
        diary.book(option.visits());
        booked.add(option);
        return true;
    }

    /** The visits of two partners, one fitted round the other's. */
    private @Nullable Option together(Option pair, Change change) {
        for (int first = 0; first < 2; first++) {
            Upkeep.Schedule one = requireNonNull(pair.courses().get(first).schedule(diary));
            diary.book(one.visits());
            Upkeep.Schedule other = pair.courses().get(1 - first).schedule(diary);
            diary.cancel(one.visits());
            if (other != null) {
                List<Visit> visits = Stream.concat(one.visits().stream(), other.visits().stream())
                        .toList();
                return new Option(
                        pair.unit(), change, pair.courses(), change.cost() + one.cost() + other.cost(), visits);
            }
        }
        return null;
    }
}
