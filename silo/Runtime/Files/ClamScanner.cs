using System.Buffers.Binary;
using System.Net.Sockets;
using ActorPlatform.Grains.Runtime.Files;
using Microsoft.Extensions.Logging;

namespace ActorPlatform.Silo.Runtime.Files;

/// <summary>Streams a file to ClamAV's daemon with its INSTREAM command.</summary>
public sealed class ClamScanner(Settings settings, ILogger<ClamScanner> log) : IVirusScanner
{
    // Well inside a grain call's time limit.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(12);

    public async Task<ScanStatus> Scan(byte[] content)
    {
        if (settings.Scanner is not { } address)
        {
            return ScanStatus.NotScanned;
        }

        string answer;
        try
        {
            using var limit = new CancellationTokenSource(Patience);
            using var socket =
                address is UnixDomainSocketEndPoint
                    ? new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified)
                    : new Socket(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(address, limit.Token);
            await using var stream = new NetworkStream(socket);

            // One chunk behind its length, and then an empty one.
            var length = new byte[4];
            BinaryPrimitives.WriteInt32BigEndian(length, content.Length);
            await stream.WriteAsync((byte[])[.. "zINSTREAM\0"u8, .. length], limit.Token);
            await stream.WriteAsync(content, limit.Token);
            await stream.WriteAsync(new byte[4], limit.Token);
            var reply = new byte[512];
            var count = await stream.ReadAtLeastAsync(reply, reply.Length, throwOnEndOfStream: false, limit.Token);
            answer = System.Text.Encoding.ASCII.GetString(reply, 0, count).TrimEnd('\0');
        }
        catch (Exception fault) when (fault is SocketException or IOException or OperationCanceledException)
        {
            answer = fault.Message;
        }

        var status =
            answer == "stream: OK" ? ScanStatus.Clean
            : answer.EndsWith(" FOUND", StringComparison.Ordinal) ? ScanStatus.Infected
            : ScanStatus.Waiting;
        if (status == ScanStatus.Waiting)
        {
            log.LogWarning("The virus scanner gave no verdict, so a file waits: {Answer}", answer);
        }

        return status;
    }
}
