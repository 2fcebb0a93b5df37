using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace ActorPlatform.Silo.Hosting;

/// <summary>
/// Mutual TLS between nodes, with nothing to issue or renew. Each derives the same key pair from the master key, and
/// talks only to a peer that proves that it holds that pair.
/// </summary>
public static class ClusterTls
{
    /// <summary>An embedded silo has no peers, so it takes a key that nobody else has.</summary>
    public static Action<TlsOptions> For(Settings settings)
    {
        var secret = settings.Postgres is null ? RandomNumberGenerator.GetBytes(32) : settings.MasterKey!;
        using var key = ECDsa.Create(
            new ECParameters
            {
                Curve = ECCurve.NamedCurves.nistP256,
                D = HKDF.DeriveKey(HashAlgorithmName.SHA256, secret, 32, info: "cluster identity"u8.ToArray()),
            }
        );
        using var made = new CertificateRequest("CN=actor-platform", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddYears(50)
        );

        // Windows does not do TLS with a key that exists only in memory.
        var own = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        return tls =>
        {
            tls.LocalCertificate = own;
            tls.RemoteCertificateMode = tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.RemoteCertificateValidation = (peer, _, _) => peer.GetPublicKey().SequenceEqual(own.GetPublicKey());
            tls.OnAuthenticateAsClient = (_, options) => options.TargetHost = "actor-platform";
        };
    }
}
