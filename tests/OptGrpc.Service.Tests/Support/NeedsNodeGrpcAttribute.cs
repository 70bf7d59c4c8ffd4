namespace OptGrpc.Service.Tests.Support;

/// <summary>A test that is skipped unless Node and the packages of its example are installed.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsNodeGrpcAttribute : NeedsAttribute
{
    public NeedsNodeGrpcAttribute()
        : base("node")
    {
        if (!Directory.Exists(Repository.PathOf("examples/node/node_modules")))
        {
            Skip ??= "Run npm ci in examples/node.";
        }
    }
}
