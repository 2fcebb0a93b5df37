using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace ActorPlatform.Silo.Hosting;

/// <summary>The base of mailed links, without a closing slash. A request's Host header never decides it.</summary>
public sealed partial class PublicUrl(Settings settings, IServer? server = null) : IPublicUrl
{
    public string Value => ToString();

    public override string ToString()
    {
        var listening = server?.Features.Get<IServerAddressesFeature>()?.Addresses.FirstOrDefault()
            ?? settings.ListenUrls.Split(';')[0];
        return (settings.PublicUrl?.AbsoluteUri ?? AnyHost().Replace(listening, "://localhost")).TrimEnd('/');
    }

    [GeneratedRegex(@"://(\*|\+|0\.0\.0\.0|\[::\])")]
    private static partial Regex AnyHost();
}
