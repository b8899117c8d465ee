package perron.core.railway.timetable;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import perron.core.railway.id.CompanyId;
import perron.core.railway.id.TrainId;

/**
 * The aggregate of trains (items 2b, 14 and 67): the trains as disjoint sets, one for each company.
 *
 * @param companies in the order in which the scenario first names them. A later day's train belongs to the company of
 *     the listed one that it repeats.
 */
public record TrainAggregate(Map<CompanyId, List<TrainId>> companies) {
    /** Owns the trains that name no company. */
    public static final CompanyId UNNAMED = new CompanyId("");

    public static TrainAggregate of(List<Train> trains) {
        return new TrainAggregate(Collections.unmodifiableMap(trains.stream()
                .collect(Collectors.groupingBy(
                        TrainAggregate::owner,
                        LinkedHashMap::new,
                        Collectors.mapping(Train::id, Collectors.toUnmodifiableList())))));
    }

    public static CompanyId owner(Train train) {
        return Objects.requireNonNullElse(train.company(), UNNAMED);
    }

    /** A company as people are shown it. */
    public static String name(CompanyId company) {
        return company.equals(UNNAMED) ? "(no company)" : company.value();
    }
}
