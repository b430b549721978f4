package org.fmmde.pipeline.tables;

/** The name of a row's column, where that is not the field's name in snake case. */
@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(java.lang.annotation.ElementType.RECORD_COMPONENT)
public @interface Header {
  String value();
}
