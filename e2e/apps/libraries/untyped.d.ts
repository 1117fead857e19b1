declare module 'remotedev';
