/** Reads railtoolkit's rolling-stock and running-path files. */
package perron.config.railtoolkit;
