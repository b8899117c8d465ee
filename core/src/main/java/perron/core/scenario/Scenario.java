package perron.core.scenario;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.assembly.Assembly;
import perron.core.demand.Flow;
import perron.core.demand.Goods;
import perron.core.demand.Passenger;
import perron.core.fault.Fault;
import perron.core.net.Junction;
import perron.core.net.Line;
import perron.core.net.Station;
import perron.core.timetable.DispatchRules;
import perron.core.timetable.Train;
import perron.core.timetable.Transfer;

/**
 * A railway system as a user describes it (item 2), not yet checked.
 *
 * @param date the first service day
 * @param policy the name of the signalling policy
 */
public record Scenario(
        String name,
        @Nullable LocalDate date,
        @Nullable ZoneId timezone,
        String policy,
        DispatchRules dispatch,
        List<Station> stations,
        List<Junction> junctions,
        List<Line> lines,
        List<Train> trains,
        List<Transfer> transfers,
        List<Passenger> passengers,
        List<Flow> demand,
        List<Goods> goods,
        List<Fault> faults,
        List<Assembly> assemblies) {
    public static final String DEFAULT_POLICY = "fixed-block";

    public Scenario {
        stations = List.copyOf(stations);
        junctions = List.copyOf(junctions);
        lines = List.copyOf(lines);
        trains = List.copyOf(trains);
        transfers = List.copyOf(transfers);
        passengers = List.copyOf(passengers);
        demand = List.copyOf(demand);
        goods = List.copyOf(goods);
        faults = List.copyOf(faults);
        assemblies = List.copyOf(assemblies);
    }

    public Scenario withPolicy(String other) {
        return new Scenario(
                name,
                date,
                timezone,
                other,
                dispatch,
                stations,
                junctions,
                lines,
                trains,
                transfers,
                passengers,
                demand,
                goods,
                faults,
                assemblies);
    }

    public Scenario withTrains(List<Train> others) {
        return new Scenario(
                name,
                date,
                timezone,
                policy,
                dispatch,
                stations,
                junctions,
                lines,
                others,
                transfers,
                passengers,
                demand,
                goods,
                faults,
                assemblies);
    }

    public Scenario withTravellers(List<Passenger> listed, List<Flow> flows, List<Goods> consignments) {
        return new Scenario(
                name,
                date,
                timezone,
                policy,
                dispatch,
                stations,
                junctions,
                lines,
                trains,
                transfers,
                listed,
                flows,
                consignments,
                faults,
                assemblies);
    }

    public Scenario withFaults(List<Fault> others) {
        return new Scenario(
                name,
                date,
                timezone,
                policy,
                dispatch,
                stations,
                junctions,
                lines,
                trains,
                transfers,
                passengers,
                demand,
                goods,
                others,
                assemblies);
    }

    public Scenario withAssemblies(List<Assembly> others) {
        return new Scenario(
                name,
                date,
                timezone,
                policy,
                dispatch,
                stations,
                junctions,
                lines,
                trains,
                transfers,
                passengers,
                demand,
                goods,
                faults,
                others);
    }

    public Scenario withDate(@Nullable LocalDate other) {
        return new Scenario(
                name,
                other,
                timezone,
                policy,
                dispatch,
                stations,
                junctions,
                lines,
                trains,
                transfers,
                passengers,
                demand,
                goods,
                faults,
                assemblies);
    }
}
