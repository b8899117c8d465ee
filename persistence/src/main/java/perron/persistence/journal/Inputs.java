package perron.persistence.journal;

import java.util.List;
import java.util.stream.Stream;
import perron.core.fault.Command;
import perron.core.fault.Fault;
import perron.core.scenario.Days;
import perron.core.scenario.Railway;
import perron.core.scenario.Scenario;
import perron.core.time.Time;
import perron.core.timetable.Rota;

/**
 * All that decides a run's events. It is stored in the journal, so a run needs no other file.
 *
 * @param scenario checked and routed, with the faults and flows of passengers that the command line added
 * @param period how many days the scenario stands for, if that is more than its trains run on
 * @param days for how many it runs, if that is more than its period
 * @param calendar which of the scenario's days each day is like; empty if they repeat in turn
 * @param live whether it takes commands
 * @param commands those that it has taken, in order
 */
public record Inputs(
        Scenario scenario,
        long seed,
        int period,
        int days,
        List<Rota.Like> calendar,
        boolean live,
        List<Command> commands) {
    public Inputs {
        calendar = List.copyOf(calendar);
        commands = List.copyOf(commands);
    }

    public Inputs(Scenario scenario, long seed) {
        this(scenario, seed, 1, 1, List.of(), false, List.of());
    }

    public Railway railway() {
        return new Railway(scenario, period, days, calendar).after(commands);
    }

    /** Whether it is live and has no last day but the last that Perron can count. */
    public boolean endless() {
        return live && days == Days.MOST;
    }

    public Inputs with(List<Command> others) {
        return new Inputs(scenario, seed, period, days, calendar, live, others);
    }

    /**
     * Those of a fork, which has the commands from before it and more faults.
     *
     * @param takesCommands whether it is to be live even if this is not
     */
    public Inputs forkedAt(Time at, List<Fault> added, boolean takesCommands) {
        Stream<Command> before =
                commands.stream().filter(command -> command.at().isBefore(at));
        if (live || takesCommands) {
            Stream<Command> more = added.stream().map(fault -> new Command.Inject(at, fault));
            return new Inputs(
                    scenario,
                    seed,
                    period,
                    days,
                    calendar,
                    true,
                    Stream.concat(before, more).toList());
        }
        List<Fault> faults =
                Stream.concat(scenario.faults().stream(), added.stream()).toList();
        return new Inputs(scenario.withFaults(faults), seed, period, days, calendar, false, List.of());
    }
}
