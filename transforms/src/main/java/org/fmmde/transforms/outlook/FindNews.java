package org.fmmde.transforms.outlook;

import java.util.stream.Stream;
import org.fmmde.model.explain.News;
import org.fmmde.model.explain.PathBasis;
import org.fmmde.transforms.Fusable;

/** Finds what is new since the earlier outlook, and what that does to each path. */
public final class FindNews extends Fusable<JointVintage, News> {

  private FindNews() {
    super(News.class);
  }

  public static FindNews create() {
    return new FindNews();
  }

  @Override
  public News process(JointVintage input) {
    Vintage vintage = input.vintage();
    PathBasis earlier = input.source().earlier();
    PathBasis now = input.source().basis();
    if (earlier == null || now == null) {
      return News.NONE;
    }
    return News.of(
        input.fit(),
        earlier.under(now),
        vintage.shown().stream().filter(input.joint().paths()::containsKey).toList(),
        Stream.concat(vintage.series().stream(), vintage.known().slower().stream()).toList());
  }
}
