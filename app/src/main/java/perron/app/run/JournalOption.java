package perron.app.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import perron.core.run.Simulation;
import perron.persistence.journal.DatabaseUrl;
import perron.persistence.journal.Label;
import perron.persistence.journal.PostgresSchema;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Where a command that makes a run keeps its journal. */
public final class JournalOption {
    @Option(
            names = "--journal",
            paramLabel = "URL",
            converter = Url.class,
            description = "Keep the journal in PostgreSQL, at jdbc:postgresql://HOST/DATABASE?user=NAME."
                    + " The password comes from PGPASSWORD or ~/.pgpass. Default: in the run's folder.")
    private @Nullable DatabaseUrl database;

    /** Whether the option was given. */
    public boolean given() {
        return database != null;
    }

    /** The label of a new run, which says where its journal is to be. */
    public Label label(Path folder, String origin) {
        return new Label(Simulation.RULES, origin, database == null ? null : PostgresSchema.fresh(database, folder));
    }

    static final class Url implements ITypeConverter<DatabaseUrl> {
        @Override
        public DatabaseUrl convert(String text) {
            try {
                return DatabaseUrl.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
