package org.fmmde.s3;

import java.util.function.Supplier;
import org.apache.beam.sdk.io.aws2.options.S3ClientBuilderFactory;
import org.apache.beam.sdk.io.aws2.options.S3Options;
import org.apache.beam.sdk.io.aws2.s3.DefaultS3ClientBuilderFactory;
import software.amazon.awssdk.core.SdkRequest;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.CompleteMultipartUploadRequest;
import software.amazon.awssdk.services.s3.model.UploadPartRequest;

/** Makes Beam's S3 clients suit other services than Amazon's, and clean up after a failed write. */
public final class Clients implements S3ClientBuilderFactory {

  @Override
  public S3ClientBuilder createBuilder(S3Options options) {
    S3ClientBuilder builder = plain(options);
    return builder.overrideConfiguration(
        builder.overrideConfiguration().toBuilder()
            .addExecutionInterceptor(new Aborter(() -> plain(options).build()))
            .build());
  }

  /**
   * Another service seldom has a host name for each bucket. Beam sends each part's MD5 itself, and
   * starts an upload without the further checksum that the SDK would add to its parts.
   */
  private static S3ClientBuilder plain(S3Options options) {
    boolean elsewhere =
        options.getEndpoint() != null
            || System.getenv("AWS_ENDPOINT_URL") != null
            || System.getenv("AWS_ENDPOINT_URL_S3") != null;
    return new DefaultS3ClientBuilderFactory()
        .createBuilder(options)
        .forcePathStyle(elsewhere)
        .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
        .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
  }

  /** Beam leaves an upload open when a part of it fails, and its parts are then paid for. */
  private record Aborter(Supplier<S3Client> clients) implements ExecutionInterceptor {
    @Override
    public void onExecutionFailure(Context.FailedExecution failed, ExecutionAttributes unused) {
      SdkRequest request = failed.request();
      try {
        if (request instanceof UploadPartRequest part) {
          abort(part.bucket(), part.key(), part.uploadId());
        } else if (request instanceof CompleteMultipartUploadRequest end) {
          abort(end.bucket(), end.key(), end.uploadId());
        }
      } catch (SdkException alsoFailed) {
        failed.exception().addSuppressed(alsoFailed);
      }
    }

    private void abort(String bucket, String key, String upload) {
      try (S3Client client = clients.get()) {
        client.abortMultipartUpload(request -> request.bucket(bucket).key(key).uploadId(upload));
      }
    }
  }
}
