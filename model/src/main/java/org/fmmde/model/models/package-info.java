/** The forecasting models, one package for each family. The {@code Catalogue} lists them all. */
package org.fmmde.model.models;
