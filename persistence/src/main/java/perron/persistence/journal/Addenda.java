package perron.persistence.journal;

import java.util.List;
import perron.core.fault.Command;

/**
 * What changes about a live run besides its events. It is stored apart from the inputs, which are large.
 *
 * @param pruned the checkpoint up to which the events have been dropped; 0 if none have
 */
record Addenda(List<Command> commands, int pruned) {}
