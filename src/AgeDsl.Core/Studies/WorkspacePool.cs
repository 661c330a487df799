using System.Collections.Concurrent;

namespace AgeDsl.Core;

/// <summary>Lends each thread a workspace, and makes a new one only when all are in use.</summary>
internal sealed class WorkspacePool<TWorkspace>(Func<TWorkspace> make)
{
    private readonly ConcurrentStack<TWorkspace> idle = new();

    public TResult Use<TResult>(Func<TWorkspace, TResult> work)
    {
        TWorkspace workspace = idle.TryPop(out TWorkspace? free) ? free : make();
        TResult result = work(workspace);
        idle.Push(workspace);
        return result;
    }

    /// <summary>Lets go of the idle workspaces, and returns one of them if there is any.</summary>
    public TWorkspace? Release()
    {
        idle.TryPop(out TWorkspace? last);
        idle.Clear();
        return last;
    }
}
