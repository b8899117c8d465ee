package perron.persistence.journal;

import perron.core.scenario.Scenario;

/**
 * All that decides a run's events. It is stored in the journal, so a run needs no other file.
 *
 * @param scenario checked and routed, with every day, fault and flow of passengers that the command line added
 */
public record Inputs(Scenario scenario, long seed) {}
