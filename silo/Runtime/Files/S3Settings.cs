using Amazon.Runtime;

namespace ActorPlatform.Silo.Runtime.Files;

public sealed record S3Settings(string Bucket, Uri? Endpoint, string Region, BasicAWSCredentials Credentials)
{
    public static S3Settings? Read(SettingsReader read)
    {
        var (bucket, key, secret) = (
            read.Text("Documents__S3__Bucket"),
            read.Text("Documents__S3__AccessKey"),
            read.Text("Documents__S3__SecretKey")
        );
        var endpoint = read.Parsed("Documents__S3__Endpoint", "an http or https address", text =>
            new Uri(text) is { Scheme: "http" or "https" } url ? url : null
        );
        var whole = bucket is not null && key is not null && secret is not null;
        read.Check(
            whole || (bucket ?? key ?? secret ?? endpoint?.Host) is null,
            "Documents__S3__Bucket, Documents__S3__AccessKey and Documents__S3__SecretKey go together."
        );
        return whole
            ? new(bucket!, endpoint, read.Text("Documents__S3__Region") ?? "us-east-1", new(key, secret))
            : null;
    }
}
