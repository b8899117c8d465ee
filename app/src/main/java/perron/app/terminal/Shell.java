package perron.app.terminal;

import java.util.regex.Pattern;

/** The user's shell, for commands that they are invited to copy. */
public final class Shell {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

    private Shell() {}

    /** The program as the user called it, since it may not be on their PATH. */
    public static String perron() {
        return word(System.getProperty("perron.command", "perron"));
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    public static boolean hasTerminal() {
        return Boolean.getBoolean("perron.terminal");
    }

    /** A path or an id as one word of a shell's command. */
    public static String word(Object value) {
        String text = value.toString();
        return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
