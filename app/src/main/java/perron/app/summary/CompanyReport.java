package perron.app.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import perron.core.analysis.figures.CompanyFigures;
import perron.core.analysis.prose.PlainValues;
import perron.core.railway.id.CompanyId;
import perron.core.railway.text.Words;
import perron.core.railway.timetable.TrainAggregate;

/** The companies' figures, in one form for the summary, {@code diff} and the report. */
public final class CompanyReport {
    private CompanyReport() {}

    /** The trains that name no company are listed without one. */
    public static List<Map<String, Object>> json(List<CompanyFigures> companies) {
        return companies.stream().map(CompanyReport::json).toList();
    }

    /** A line for each company, the busiest first; none if one company has it all. */
    static List<String> lines(List<CompanyFigures> companies) {
        return companies.size() < 2
                ? List.of()
                : busiestFirst(companies).map(CompanyReport::line).toList();
    }

    /** A line for each company whose figures differ between two runs; none if one company has both to itself. */
    public static List<String> changes(List<CompanyFigures> before, List<CompanyFigures> after) {
        Map<CompanyId, CompanyFigures> was = byId(before);
        Map<CompanyId, CompanyFigures> is = byId(after);
        List<CompanyId> all = Stream.concat(was.keySet().stream(), is.keySet().stream())
                .distinct()
                .toList();
        List<String> lines = new ArrayList<>();
        for (CompanyId company : all.size() < 2 || before.isEmpty() || after.isEmpty() ? List.<CompanyId>of() : all) {
            CompanyFigures first = was.get(company);
            CompanyFigures second = is.get(company);
            String change = first == null
                    ? "only in the second run"
                    : second == null ? "only in the first run" : change(first, second);
            if (!change.isEmpty()) {
                lines.add(TrainAggregate.name(company) + ": " + change);
            }
        }
        return lines;
    }

    private static Map<String, Object> json(CompanyFigures figures) {
        Map<String, Object> json = new LinkedHashMap<>();
        if (!figures.company().equals(TrainAggregate.UNNAMED)) {
            json.put("company", figures.company().value());
        }
        json.put("journeys", PlainValues.fields(figures.journeys()));
        json.put("arrivals", JsonListings.arrivals(figures.arrivals()));
        json.put("punctuality", JsonListings.punctuality(figures.due()));
        json.put("train_km", figures.metres() / 1000.0);
        return json;
    }

    private static String line(CompanyFigures figures) {
        return TrainAggregate.name(figures.company()) + ": "
                + Words.number(figures.journeys().completed()) + " of "
                + Words.number(figures.journeys().planned()) + " completed, " + punctual(figures) + " within 3 min, "
                + Words.duration(figures.arrivals().delayS()) + " of delay, " + Words.km(figures.metres());
    }

    private static String change(CompanyFigures was, CompanyFigures is) {
        List<String> changes = new ArrayList<>();
        BiConsumer<String, Function<CompanyFigures, String>> compare = (name, figure) -> {
            if (!figure.apply(was).equals(figure.apply(is))) {
                changes.add(name + " " + figure.apply(was) + " -> " + figure.apply(is));
            }
        };
        compare.accept("completed", figures -> Words.number(figures.journeys().completed()));
        compare.accept("within 3 min", CompanyReport::punctual);
        compare.accept("delay", figures -> Words.duration(figures.arrivals().delayS()));
        compare.accept("ran", figures -> Words.km(figures.metres()));
        return String.join("; ", changes);
    }

    private static String punctual(CompanyFigures figures) {
        return figures.due().count() == 0
                ? "none due"
                : Words.share(figures.due().withinThree(), figures.due().count());
    }

    private static Map<CompanyId, CompanyFigures> byId(List<CompanyFigures> companies) {
        Map<CompanyId, CompanyFigures> byId = new LinkedHashMap<>();
        busiestFirst(companies).forEach(figures -> byId.put(figures.company(), figures));
        return byId;
    }

    private static Stream<CompanyFigures> busiestFirst(List<CompanyFigures> companies) {
        return companies.stream()
                .sorted(Comparator.comparingLong(figures -> -figures.journeys().planned()));
    }
}
