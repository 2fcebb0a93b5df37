using System.Net;
using System.Net.Sockets;

namespace ActorPlatform.Silo.Runtime.Outbound;

/// <summary>Keeps requests to addresses that tenants choose away from the operator's own network.</summary>
public static class OutboundGuard
{
    private static readonly IPNetwork GlobalIpv6 = IPNetwork.Parse("2000::/3");

    // IANA's special-purpose ranges. In IPv6 these are the ones inside the global range, tunnels to IPv4 among them.
    private static readonly IPNetwork[] Special =
    [
        .. new[]
        {
            "0.0.0.0/8",
            "10.0.0.0/8",
            "100.64.0.0/10",
            "127.0.0.0/8",
            "169.254.0.0/16",
            "172.16.0.0/12",
            "192.0.0.0/24",
            "192.0.2.0/24",
            "192.88.99.0/24",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "198.51.100.0/24",
            "203.0.113.0/24",
            "224.0.0.0/3",
            "2001::/23",
            "2001:db8::/32",
            "2002::/16",
            "3fff::/20",
        }.Select(range => IPNetwork.Parse(range)),
    ];

    public static bool IsPublic(IPAddress address)
    {
        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return (plain.AddressFamily == AddressFamily.InterNetwork || GlobalIpv6.Contains(plain))
            && !Special.Any(range => range.Contains(plain));
    }

    /// <summary>
    /// A client that judges the very addresses that it connects to, and follows no redirect or proxy.
    /// </summary>
    public static HttpClient Client(bool allowPrivate, TimeSpan timeout) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseProxy = false,
                UseCookies = false,
                ActivityHeadersPropagator = null,
                PooledConnectionLifetime = TimeSpan.FromMinutes(5),
                ConnectCallback = (context, cancellation) => Connect(context.DnsEndPoint, allowPrivate, cancellation),
            }
        )
        {
            Timeout = timeout,
            MaxResponseContentBufferSize = 256 * 1024,
        };

    private static async ValueTask<Stream> Connect(
        DnsEndPoint target,
        bool allowPrivate,
        CancellationToken cancellation
    )
    {
        var resolved = IPAddress.TryParse(target.Host, out var literal)
            ? [literal]
            : await Dns.GetHostAddressesAsync(target.Host, cancellation);
        var allowed = Array.FindAll(resolved, address => allowPrivate || IsPublic(address));
        if (allowed.Length == 0)
        {
            throw new PrivateTargetException();
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(allowed, target.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public sealed class PrivateTargetException : IOException;
}
