/**
 * Perron's public Java API, and the whole of it. Later releases keep it working. Every other package is internal, and
 * may change in any release however its classes are declared.
 *
 * <p>Start from {@link perron.api.Railway} to simulate, or from {@link perron.api.Run} to read what was simulated.
 */
@NullMarked
package perron.api;

import org.jspecify.annotations.NullMarked;
