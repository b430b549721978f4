package org.fmmde.pipeline.dag.outlook;

import java.io.Serializable;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Folder;

/**
 * Where a job's outlooks are written.
 *
 * @param byKey whether each vintage has a folder among the results, named by its key
 * @param receipts takes the {@link Receipts}
 * @param pseudo whether the files must say that their vintages were made up from a later one
 * @param keeps whether the receipts include what an {@link OutlookCache} keeps
 */
record Destination(Folder results, boolean byKey, Folder receipts, boolean pseudo, boolean keeps)
    implements Serializable {
  Folder of(Vintage vintage) {
    return byKey ? results.inside(String.valueOf(vintage.key())) : results;
  }
}
