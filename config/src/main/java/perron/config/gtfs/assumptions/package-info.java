/**
 * What an import assumes because no feed says it, and the file in which a user says otherwise. Start with {@link
 * Assumptions}.
 */
package perron.config.gtfs.assumptions;
