package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.fmmde.model.InputException;
import org.fmmde.transforms.storage.Folder;

/**
 * Makes sure that a cluster's workers see the client's folders. The client leaves a token in each.
 * Every worker looks for it, and tries a write, before it first uses any of them in a job.
 */
record SharingCheck(String token, List<Place> places) implements Folder.Guard {
  /** How the message of a failed check starts. */
  static final String FAILURE = "the cluster's workers cannot share ";

  private static final Set<String> PASSED = ConcurrentHashMap.newKeySet();

  /** Reading, writing and searching for all three classes of user, and the inherited group. */
  private static final int INHERITED_MODE = 02777;

  /** A folder, and how the user can choose another. */
  record Place(Folder folder, String description, String remedy) implements Serializable {}

  void leaveTokens() {
    places.forEach(place -> place.folder().write(token, List.of()));
  }

  void removeTokens() throws IOException {
    for (Place place : places) {
      place.folder().delete(token);
    }
  }

  @Override
  public void check() {
    if (PASSED.contains(token)) {
      return;
    }
    for (Place place : places) {
      if (!isShared(place.folder())) {
        // Trying again would only delay the message.
        throw new SuppressRestartsException(
            new InputException(
                FAILURE
                    + place.description()
                    + ". It must be writable, and the same, here and on every worker. Choose another with "
                    + place.remedy()));
      }
    }
    PASSED.add(token);
  }

  /** An object store that fails may answer again soon, so its failure is passed on. */
  private boolean isShared(Folder folder) {
    return folder.read(token).isPresent()
        && (Folder.isAddress(folder.location()) || Files.isWritable(Path.of(folder.location())));
  }

  /**
   * A worker often runs as another user than the client. Each folder that it makes therefore takes
   * the permissions of the folder above, whatever the worker's umask.
   */
  @Override
  public void prepare(String file) throws IOException {
    makeLikeParent(Objects.requireNonNull(Path.of(file).getParent()));
  }

  private static void makeLikeParent(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent == null || Files.isDirectory(folder)) {
      return;
    }
    makeLikeParent(parent);
    if (folder.toFile().mkdir()
        && folder.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      Files.setAttribute(
          folder, "unix:mode", (Integer) Files.getAttribute(parent, "unix:mode") & INHERITED_MODE);
    }
  }
}
