/**
 * The pages: what the report says about each kind of result folder. A page reads the folder's typed
 * rows alone, and the parent package renders it.
 */
package org.fmmde.pipeline.report.page;
