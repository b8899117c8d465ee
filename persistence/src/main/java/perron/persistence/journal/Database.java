package perron.persistence.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** One connection to a journal, and all that is peculiar to SQLite. It is for one thread at a time. */
final class Database implements AutoCloseable {
    private static final int PAGE_BYTES = 4096;
    private static final int PATIENCE_MS = 10_000;

    /** SQLite's result codes for no permission, busy, locked, no memory, read-only, I/O, full, cannot open, protocol. */
    private static final Set<Integer> NOT_THE_DATA = Set.of(3, 5, 6, 7, 8, 10, 13, 14, 15);

    private static final List<String> TABLES = List.of(
            "create table cuts (cut integer primary key, second integer not null, events integer not null,"
                    + " buckets integer not null, checkpoint integer not null, closed_at integer,"
                    + " finished integer not null, checksum integer not null)",
            "create table blocks (cut integer not null, bucket integer not null, checksum integer not null,"
                    + " data blob not null, primary key (cut, bucket))",
            "create table parts (part text primary key, highest integer not null, deleted integer not null,"
                    + " last_cut integer not null, checksum integer not null) without rowid");

    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Path file;
    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    private Database(Path file, SQLiteConfig config) {
        this.file = file;
        config.setBusyTimeout(PATIENCE_MS);
        config.setGetGeneratedKeys(false);
        try {
            // As a URI, a folder's name cannot be mistaken for options.
            this.connection = config.createConnection(
                    "jdbc:sqlite:" + file.toAbsolutePath().toUri());
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** A file that nobody opens until it is complete, and which therefore needs no log. */
    static void create(Path file, Consumer<Database> fill) {
        SQLiteConfig config = new SQLiteConfig();
        config.setPageSize(PAGE_BYTES);
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        try (Database database = new Database(file, config)) {
            database.transaction(() -> {
                TABLES.forEach(database::update);
                fill.accept(database);
            });
        }
    }

    static Database reading(Path file) {
        try {
            // SQLite would fill the rest of a last page with zeros. While there is a log, the page may be in it.
            if (Files.size(file) % PAGE_BYTES != 0 && !Files.exists(Path.of(file + "-wal"))) {
                throw RunException.damaged(file, "the file is cut short, or has been added to");
            }
        } catch (IOException e) {
            throw RunException.machine(file, "cannot be read: " + e.getMessage(), e);
        }
        SQLiteConfig config = new SQLiteConfig();
        // A writer that was killed while opening or settling the file leaves a change that only a writer can undo.
        config.setReadOnly(!Files.exists(Path.of(file + "-journal")));
        return new Database(file, config);
    }

    /** With a write-ahead log, readers never wait for the writer. */
    static Database writing(Path file) {
        SQLiteConfig config = new SQLiteConfig();
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        return new Database(file, config);
    }

    <T> Optional<T> first(String sql, Row<T> row, Object... values) {
        try (ResultSet rows = statement(sql, values).executeQuery()) {
            return rows.next() ? Optional.of(row.read(rows)) : Optional.empty();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    void each(String sql, Row<?> row) {
        try (ResultSet rows = statement(sql).executeQuery()) {
            while (rows.next()) {
                row.read(rows);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    void update(String sql, @Nullable Object... values) {
        try {
            statement(sql, values).executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** After a failure the connection is only fit to be closed, which drops what was not committed. */
    void transaction(Runnable work) {
        try {
            connection.setAutoCommit(false);
            work.run();
            connection.setAutoCommit(true);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /**
     * Folds the log into the file, which can then be copied alone and read from a read-only folder.
     *
     * @return false if a reader is in the way or the disk is full; the journal is just as sound with its log
     */
    boolean settle() {
        try (Statement statement = connection.createStatement()) {
            statement.execute("pragma busy_timeout = 0");
            statement.execute("pragma journal_mode = delete");
            return true;
        } catch (SQLException e) {
            return false;
        }
    }

    RunException damaged(String what) {
        return RunException.damaged(file, what);
    }

    /** For data that is as it was written, but not for this release to read. */
    RunException unreadable(String what) {
        return RunException.refused(file, what);
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private PreparedStatement statement(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            prepared.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    private RunException failure(SQLException e) {
        // Code 0 is the driver's own, as when it has no room to unpack its library.
        if (e.getErrorCode() == 0 || NOT_THE_DATA.contains(e.getErrorCode() & 0xFF)) {
            return RunException.machine(file, "the disk is full, failing or not ours to use: " + e.getMessage(), e);
        }
        return damaged("the file is cut short or overwritten: " + e.getMessage());
    }
}
