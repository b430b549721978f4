package org.fmmde.transforms.outlook;

import org.fmmde.model.outlook.Nowcaster;
import org.fmmde.transforms.Fusable;

/** Conditions each late series on what the others have shown since, and adds the quarterly ones. */
public final class Nowcast extends Fusable<JointVintage, JointVintage> {

  private Nowcast() {
    super(JointVintage.class);
  }

  public static Nowcast create() {
    return new Nowcast();
  }

  @Override
  public JointVintage process(JointVintage input) {
    return input.map(joint -> Nowcaster.of(input.fit(), joint));
  }
}
