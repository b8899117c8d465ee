package perron.config.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The one place where a user's bytes become text: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, else
 * Windows-1252 with a warning. Every line ends in {@code \n}. It streams, and fails with {@link BadInputException}.
 */
public final class TextFile extends Reader {
    private static final int BUFFER = 1 << 16;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final String name;
    private final InputStream in;
    private final Consumer<InputProblem> warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private final CharsetDecoder decoder;
    private boolean guessed;
    private boolean drained;
    private boolean afterReturn;
    private int line = 1;

    private TextFile(String name, InputStream in, Consumer<InputProblem> warnings) {
        this.name = name;
        this.in = in;
        this.warnings = warnings;
        fetch();
        this.decoder = encoding().newDecoder();
    }

    /** Takes over the stream, and closes it when it is closed. {@code name} is what messages call it. */
    public static TextFile open(String name, InputStream in, Consumer<InputProblem> warnings) {
        try {
            return new TextFile(name, in, warnings);
        } catch (BadInputException refused) {
            close(name, in);
            throw refused;
        }
    }

    public static TextFile open(Path file, Consumer<InputProblem> warnings) {
        try {
            return open(file.toString(), Files.newInputStream(file), warnings);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** A failure to read a user's file, in a user's words. */
    public static BadInputException unreadable(String name, IOException e) {
        if (e instanceof NoSuchFileException) {
            return new BadInputException(name, "there is no such file", "check the path");
        }
        String why = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
        return new BadInputException(name, "cannot be read: " + why, "");
    }

    public String name() {
        return name;
    }

    /** The text that comes next, up to some tens of thousands of characters, without using it up. */
    public String peek() {
        return hasText() ? chars.toString() : "";
    }

    @Override
    public int read(char[] into, int offset, int length) {
        if (!hasText()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    @Override
    public void close() {
        close(name, in);
    }

    private static void close(String name, InputStream in) {
        try {
            in.close();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private Charset encoding() {
        if (begins('P', 'K', 3, 4) || begins(0xD0, 0xCF, 0x11, 0xE0) || begins(0x1F, 0x8B)) {
            throw new BadInputException(
                    name, "is a workbook or an archive, not text", "unpack it, or save the sheet as CSV");
        }
        if (begins(0xFF, 0xFE, 0, 0) || begins(0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (begins(0xFF, 0xFE) || begins(0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        if (bytes.remaining() >= 2 && (bytes.get(0) == 0) != (bytes.get(1) == 0)) {
            return bytes.get(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private boolean begins(int... mark) {
        return bytes.remaining() >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> bytes.get(i) == (byte) mark[i]);
    }

    private void fetch() {
        try {
            bytes.compact();
            int wanted = bytes.remaining();
            int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
            drained = count < wanted;
            bytes.position(bytes.position() + count).flip();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private boolean hasText() {
        while (!chars.hasRemaining() && (bytes.hasRemaining() || !drained)) {
            chars.clear();
            decode();
            chars.flip();
            tidy();
            if (!drained) {
                fetch();
            }
        }
        return chars.hasRemaining();
    }

    /** Bytes that are not UTF-8 are taken one by one, so that a stray one does not garble the rest of its file. */
    private void decode() {
        while (decoder.decode(bytes, chars, drained).isError() && chars.hasRemaining()) {
            if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
                throw new BadInputException(new InputProblem(
                        name, lineDecoded(), "", "is not valid " + decoder.charset(), "save the file as UTF-8"));
            }
            if (!guessed) {
                // Nothing in a file says which code page it is in, so the guess is not silent.
                warnings.accept(new InputProblem(
                        name,
                        lineDecoded(),
                        "",
                        "is not UTF-8, and is read as Windows-1252",
                        "if names look wrong, save it as UTF-8"));
                guessed = true;
            }
            chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
        }
    }

    private int lineDecoded() {
        return line
                + (int) chars.duplicate().flip().chars().filter(c -> c == '\n').count();
    }

    /** Evens out line ends and drops marks, which also turn up within files that were joined together. */
    private void tidy() {
        char[] text = chars.array();
        int kept = 0;
        for (int i = 0, end = chars.limit(); i < end; i++) {
            char c = text[i];
            if (c == 0) {
                throw new BadInputException(new InputProblem(name, line, "", "is not a text file", ""));
            }
            if (c == '\r' || (c == '\n' && !afterReturn)) {
                text[kept++] = '\n';
                line++;
            } else if (c != '\n' && c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE) {
                text[kept++] = c;
            }
            afterReturn = c == '\r';
        }
        chars.limit(kept);
    }
}
