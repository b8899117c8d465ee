package perron.core.railway.net;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The switches and crossings on one way through a throat or a junction.
 *
 * @param sections in the order in which a train meets them. Each holds one train, and they share the length equally.
 * @param speedKmh the turnout speed, which holds until the tail has cleared them; null for the line's
 */
public record Switches(
        List<String> sections, int lengthM, @Nullable Double speedKmh) {
    /** About the length of a turnout. */
    public static final int DEFAULT_SECTION_M = 25;

    public static final Switches NONE = new Switches(List.of(), 0, null);

    public Switches {
        sections = List.copyOf(sections);
    }

    /** The same switches for a train that runs the other way. */
    public Switches reversed() {
        String[] back = new String[sections.size()];
        for (int i = 0; i < back.length; i++) {
            back[i] = sections.get(back.length - 1 - i);
        }
        return new Switches(List.of(back), lengthM, speedKmh);
    }

    /** How far from the start of the way a section begins; the way's length for the index after the last. */
    public int startM(int section) {
        return lengthM * section / sections.size();
    }

    public boolean shareSectionWith(Switches other) {
        return !Collections.disjoint(sections, other.sections);
    }
}
