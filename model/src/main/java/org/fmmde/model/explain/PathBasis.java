package org.fmmde.model.explain;

import java.io.Serializable;
import org.fmmde.model.data.Edges;

/**
 * All that made a vintage's paths, besides its values. The next vintage's news starts from it.
 *
 * @param method a digest of the lead model's identity and of the settings of the data
 */
public record PathBasis(Edges edges, String method) implements Serializable {}
